package org.jonaki.server;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jonaki.control.plan.PlanRequest;
import org.jonaki.control.plan.PlanResult;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes plans on a thread of its own, so that the control loop never waits for one. */
final class PlanningThread implements PlanScheduler, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PlanningThread.class);

    private final AtomicReference<@Nullable PlanRequest> pending = new AtomicReference<>();
    private final AtomicReference<@Nullable PlanResult> finished = new AtomicReference<>();
    private final PeriodicLoop loop = new PeriodicLoop("planning", Duration.ofHours(1), now -> plan());
    private long failures;

    void start() {
        loop.start();
    }

    @Override
    public void submit(PlanRequest request) {
        pending.set(request);
        loop.wake();
    }

    @Override
    public Optional<PlanResult> poll() {
        return Optional.ofNullable(finished.getAndSet(null));
    }

    @Override
    public void close() {
        loop.close();
    }

    private void plan() {
        PlanRequest request = pending.getAndSet(null);
        if (request != null) {
            PlanResult result = request.solve();
            if (result instanceof PlanResult.Failed failed && Long.bitCount(++failures) == 1) {
                LOG.warn("planning failed ({} times so far)", failures, failed.cause());
            }
            finished.set(result);
        }
    }
}
