package org.jonaki.server.history;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jonaki.control.Status;
import org.jonaki.protocol.link.RateLimit;
import org.jonaki.protocol.time.Loop;
import org.jonaki.protocol.time.Moment;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks at the control loop's latest status on a thread of its own, so that no disk or server can hold control up. */
public final class Recorder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);

    private final RateLimit complaints = new RateLimit(1, Duration.ofHours(1));
    private final Means means;
    private final Shortfalls shortfalls;
    private final Optional<Influx> influx;
    private final Loop loop;
    private Moment seen = Moment.LONG_AGO;

    /** A status, and the village's time at it. */
    public record Glimpse(Instant time, Status status) {}

    public Recorder(
            Means means, Shortfalls shortfalls, Optional<Influx> influx, Duration period, Supplier<Glimpse> latest) {
        this.means = means;
        this.shortfalls = shortfalls;
        this.influx = influx;
        loop = new Loop("recorder", period, now -> record(latest.get()));
        loop.start();
    }

    @Override
    public void close() {
        loop.close();
        try {
            means.flush();
            shortfalls.flush();
        } catch (IOException e) {
            complain(e);
        }
    }

    /** A loop that has stalled leaves a gap, and not its last figures over and over. */
    private void record(Glimpse glimpse) {
        if (glimpse.status().now().equals(seen)) {
            return;
        }
        seen = glimpse.status().now();
        Map<Figure, Double> figures = Figure.in(glimpse.status());
        influx.ifPresent(copy -> copy.observe(glimpse.time(), figures, glimpse.status()));
        try {
            means.add(glimpse.time(), figures);
            shortfalls.add(glimpse.time(), glimpse.status());
        } catch (IOException e) {
            complain(e);
        }
    }

    private void complain(IOException cause) {
        if (complaints.admits("", Loop.now())) {
            LOG.warn("the history cannot be stored: {}", cause.getMessage());
        }
    }
}
