package org.jonaki.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PeriodicLoop;
import org.newsclub.net.unix.AFUNIXDatagramChannel;
import org.newsclub.net.unix.AFUNIXSocketAddress;

/** Feeds systemd's watchdog for as long as a control loop runs, so that a program that hangs is restarted. */
final class SystemdWatchdog implements AutoCloseable {
    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);

    private final String socket;
    private final Duration period;
    private final Supplier<NetworkTime> lastCycle;
    private final PeriodicLoop loop;
    private boolean ready;

    SystemdWatchdog(String socket, Duration timeout, Supplier<NetworkTime> lastCycle) {
        this.socket = socket;
        this.period = timeout.dividedBy(4);
        this.lastCycle = lastCycle;
        this.loop = new PeriodicLoop("watchdog", period, this::feed);
    }

    /** Empty if systemd is not listening. {@code lastCycle} gives the time of the last cycle that succeeded. */
    static Optional<SystemdWatchdog> start(Map<String, String> environment, Supplier<NetworkTime> lastCycle) {
        String micros = environment.getOrDefault("WATCHDOG_USEC", "");
        Duration timeout =
                micros.matches("[1-9]\\d{5,14}") ? Duration.ofMillis(Long.parseLong(micros) / 1000) : DEFAULT_TIMEOUT;
        Optional<SystemdWatchdog> watchdog = Optional.ofNullable(environment.get("NOTIFY_SOCKET"))
                .map(socket -> new SystemdWatchdog(socket, timeout, lastCycle));
        watchdog.ifPresent(one -> one.loop.start());
        return watchdog;
    }

    @Override
    public void close() {
        loop.close();
    }

    void feed(NetworkTime now) {
        if (!ready) {
            notifySystemd("READY=1");
            ready = true;
        }
        if (!now.isAtLeastAfter(period.plusSeconds(1), lastCycle.get())) {
            notifySystemd("WATCHDOG=1");
        }
    }

    /** Java's own channels have no datagrams on Unix sockets. */
    private void notifySystemd(String state) {
        try (DatagramChannel channel = AFUNIXDatagramChannel.open()) {
            channel.send(
                    ByteBuffer.wrap(state.getBytes(UTF_8)),
                    socket.startsWith("@")
                            ? AFUNIXSocketAddress.inAbstractNamespace(socket.substring(1))
                            : AFUNIXSocketAddress.of(Path.of(socket)));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot reach systemd at " + socket, e);
        }
    }
}
