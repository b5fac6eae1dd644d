package org.jonaki.server.history;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.protocol.link.RateLimit;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PeriodicLoop;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Records the latest snapshot on a thread of its own, so that no disk or server can hold up control. */
public final class HistoryRecorder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HistoryRecorder.class);

    private final RateLimit warnings = new RateLimit(1, Duration.ofHours(1));
    private final MetricStore metrics;
    private final UnservedTimeStore unserved;
    private final Optional<InfluxExporter> influx;
    private final PeriodicLoop loop;
    private NetworkTime lastRecorded = NetworkTime.LONG_AGO;

    public HistoryRecorder(
            MetricStore metrics,
            UnservedTimeStore unserved,
            Optional<InfluxExporter> influx,
            Duration period,
            Supplier<ControlSnapshot> latest) {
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

    /** A stalled control loop leaves a gap, instead of its last figures over and over. */
    private void record(ControlSnapshot snapshot) {
        if (snapshot.takenAt().equals(lastRecorded)) {
            return;
        }
        lastRecorded = snapshot.takenAt();
        Map<HistoryMetric, Double> values = HistoryMetric.valuesIn(snapshot);
        influx.ifPresent(exporter -> exporter.observe(snapshot, values));
        try {
            metrics.add(snapshot.time(), values);
            unserved.add(snapshot);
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
