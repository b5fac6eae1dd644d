package org.jonaki.protocol.time;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a step on a thread of its own: once each period, and at once when woken. A step that throws runs again. */
public final class Loop implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Loop.class);
    private static final long ORIGIN_NANOS = System.nanoTime();
    private static final Duration LONGEST_STOP = Duration.ofSeconds(10);

    private final Semaphore wakes = new Semaphore(0);
    private final Thread thread;
    private volatile boolean open = true;

    public Loop(String name, Duration period, Consumer<Moment> step) {
        thread = new Thread(() -> run(period, step), name);
        thread.setDaemon(true);
    }

    public static Moment now() {
        return new Moment((System.nanoTime() - ORIGIN_NANOS) / 1_000_000);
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

    /** Lets the step in hand finish. */
    @Override
    public void close() {
        open = false;
        wake();
        try {
            thread.join(LONGEST_STOP.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(Duration period, Consumer<Moment> step) {
        long failures = 0;
        while (open) {
            Moment began = now();
            try {
                step.accept(began);
            } catch (RuntimeException e) {
                // The 1st, 2nd, 4th, 8th...: a lasting fault must not fill an SD card.
                if (Long.bitCount(++failures) == 1) {
                    LOG.error(
                            "{}: the step failed ({} times so far)",
                            Thread.currentThread().getName(),
                            failures,
                            e);
                }
            }
            try {
                if (wakes.tryAcquire(began.plus(period).since(now()).toMillis(), TimeUnit.MILLISECONDS)) {
                    wakes.drainPermits();
                }
            } catch (InterruptedException e) {
                return;
            }
        }
    }
}
