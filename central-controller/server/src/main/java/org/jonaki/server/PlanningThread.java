package org.jonaki.server;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jonaki.control.dispatch.PlanAnswer;
import org.jonaki.control.dispatch.PlanRequest;
import org.jonaki.protocol.time.Loop;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes plans on a thread of its own, so that the control loop never waits for one. */
final class PlanningThread implements Planner, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PlanningThread.class);

    private final AtomicReference<@Nullable PlanRequest> asked = new AtomicReference<>();
    private final AtomicReference<@Nullable PlanAnswer> answered = new AtomicReference<>();
    private final Loop loop = new Loop("planning", Duration.ofHours(1), now -> plan());
    private long failures;

    void start() {
        loop.start();
    }

    @Override
    public void ask(PlanRequest request) {
        asked.set(request);
        loop.wake();
    }

    @Override
    public Optional<PlanAnswer> answer() {
        return Optional.ofNullable(answered.getAndSet(null));
    }

    @Override
    public void close() {
        loop.close();
    }

    private void plan() {
        PlanRequest request = asked.getAndSet(null);
        if (request != null) {
            PlanAnswer answer = request.answer();
            if (answer instanceof PlanAnswer.Failed failed && Long.bitCount(++failures) == 1) {
                LOG.warn("planning failed ({} times so far)", failures, failed.cause());
            }
            answered.set(answer);
        }
    }
}
