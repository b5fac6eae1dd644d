package org.jonaki.server.history;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jonaki.control.ControlStatus;
import org.jonaki.protocol.link.RateLimit;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PeriodicLoop;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks at the control loop's latest status on a thread of its own, so that no disk or server can hold control up. */
public final class HistoryRecorder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HistoryRecorder.class);

    private final RateLimit warnings = new RateLimit(1, Duration.ofHours(1));
    private final MetricStore metrics;
    private final UnservedTimeStore unserved;
    private final Optional<InfluxExporter> influx;
    private final PeriodicLoop loop;
    private NetworkTime lastRecorded = NetworkTime.LONG_AGO;

    /** A status, and the village's time at it. */
    public record Sample(Instant time, ControlStatus status) {}

    public HistoryRecorder(
            MetricStore metrics,
            UnservedTimeStore unserved,
            Optional<InfluxExporter> influx,
            Duration period,
            Supplier<Sample> latest) {
        this.metrics = metrics;
        this.unserved = unserved;
        this.influx = influx;
        loop = new PeriodicLoop("recorder", period, now -> record(latest.get()));
        loop.start();
    }

    @Override
    public void close() {
        loop.close();
        try {
            metrics.flush();
            unserved.flush();
        } catch (IOException e) {
            warn(e);
        }
    }

    /** A loop that has stalled leaves a gap, and not its last figures over and over. */
    private void record(Sample sample) {
        if (sample.status().now().equals(lastRecorded)) {
            return;
        }
        lastRecorded = sample.status().now();
        Map<HistoryMetric, Double> values = HistoryMetric.valuesIn(sample.status());
        influx.ifPresent(copy -> copy.observe(sample.time(), values, sample.status()));
        try {
            metrics.add(sample.time(), values);
            unserved.add(sample.time(), sample.status());
        } catch (IOException e) {
            warn(e);
        }
    }

    private void warn(IOException cause) {
        if (warnings.tryAcquire("", PeriodicLoop.now())) {
            LOG.warn("the history cannot be stored: {}", cause.getMessage());
        }
    }
}
