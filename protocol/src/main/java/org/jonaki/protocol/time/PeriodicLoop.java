package org.jonaki.protocol.time;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a step on a thread of its own: once each period, and at once when woken. A {@link RuntimeException} from the step
 * is logged, and the loop goes on at the next period or wake. An {@link Error} ends the thread.
 */
public final class PeriodicLoop implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PeriodicLoop.class);
    private static final long ORIGIN_NANOS = System.nanoTime();
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);

    private final Semaphore wakes = new Semaphore(0);
    private final Thread thread;
    private volatile boolean running = true;

    public PeriodicLoop(String name, Duration period, Consumer<NetworkTime> step) {
        thread = new Thread(() -> run(name, period, step), name);
        thread.setDaemon(true);
    }

    public static NetworkTime now() {
        return new NetworkTime((System.nanoTime() - ORIGIN_NANOS) / 1_000_000);
    }

    public void start() {
        thread.start();
    }

    /** Never blocks, so a library's callback may call it. */
    public void wake() {
        if (wakes.availablePermits() == 0) {
            wakes.release();
        }
    }

    /** Waits for the current step to finish. */
    @Override
    public void close() {
        running = false;
        wake();
        try {
            thread.join(STOP_TIMEOUT.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(String name, Duration period, Consumer<NetworkTime> step) {
        long failures = 0;
        while (running) {
            NetworkTime startedAt = now();
            try {
                step.accept(startedAt);
            } catch (RuntimeException e) {
                // The 1st, 2nd, 4th, 8th...: a lasting fault must not fill an SD card.
                if (Long.bitCount(++failures) == 1) {
                    LOG.error("{}: the step failed ({} times so far)", name, failures, e);
                }
            }
            try {
                if (wakes.tryAcquire(startedAt.plus(period).since(now()).toMillis(), TimeUnit.MILLISECONDS)) {
                    wakes.drainPermits();
                }
            } catch (InterruptedException e) {
                return;
            }
        }
    }
}
