package org.jonaki.cli;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.time.NetworkTime;

/** Keeps a long-running command's parts alive until the process is told to stop, then closes them, last first. */
final class ServiceLifecycle {
    private final Deque<Runnable> closers = new ArrayDeque<>();

    /** Starts the parts. */
    interface Start {
        void accept(ServiceLifecycle service) throws IOException;
    }

    private ServiceLifecycle() {}

    /** Never returns, unless {@code start} throws. A signal that comes during the start waits for it to end. */
    static int run(Start start) throws InterruptedException {
        var service = new ServiceLifecycle();
        Runtime.getRuntime().addShutdownHook(new Thread(service::close, "stop"));
        try {
            synchronized (service) {
                start.accept(service);
            }
            new CountDownLatch(1).await();
        } catch (IOException e) {
            throw new BadInputException("cannot start: " + e.getMessage(), e);
        } finally {
            service.close();
        }
        return RootCommand.DONE;
    }

    /** Under systemd, feeds its watchdog for as long as {@code lastCycle} keeps up with the clock. */
    void feedWatchdog(Supplier<NetworkTime> lastCycle) {
        SystemdWatchdog.start(System.getenv(), lastCycle).ifPresent(watchdog -> onStop(watchdog::close));
    }

    void onStop(Runnable closer) {
        closers.push(closer);
    }

    private synchronized void close() {
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }
}
