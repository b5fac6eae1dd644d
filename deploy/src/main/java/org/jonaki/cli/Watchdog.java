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
import org.jonaki.protocol.time.Loop;
import org.jonaki.protocol.time.Moment;
import org.newsclub.net.unix.AFUNIXDatagramChannel;
import org.newsclub.net.unix.AFUNIXSocketAddress;

/** Feeds systemd's watchdog for as long as a control loop turns, so that a program that hangs is restarted. */
final class Watchdog implements AutoCloseable {
    private static final Duration USUAL_TIMEOUT = Duration.ofSeconds(30);

    private final String socket;
    private final Duration period;
    private final Supplier<Moment> turned;
    private final Loop loop;
    private boolean ready;

    Watchdog(String socket, Duration timeout, Supplier<Moment> turned) {
        this.socket = socket;
        this.period = timeout.dividedBy(4);
        this.turned = turned;
        this.loop = new Loop("watchdog", period, this::feed);
    }

    /** Empty where systemd is not listening. {@code turned} gives the time of the last step that ended well. */
    static Optional<Watchdog> start(Map<String, String> environment, Supplier<Moment> turned) {
        String micros = environment.getOrDefault("WATCHDOG_USEC", "");
        Duration timeout =
                micros.matches("[1-9]\\d{5,14}") ? Duration.ofMillis(Long.parseLong(micros) / 1000) : USUAL_TIMEOUT;
        Optional<Watchdog> watchdog = Optional.ofNullable(environment.get("NOTIFY_SOCKET"))
                .map(socket -> new Watchdog(socket, timeout, turned));
        watchdog.ifPresent(one -> one.loop.start());
        return watchdog;
    }

    @Override
    public void close() {
        loop.close();
    }

    void feed(Moment now) {
        if (!ready) {
            tell("READY=1");
            ready = true;
        }
        if (!now.isAtLeast(period.plusSeconds(1), turned.get())) {
            tell("WATCHDOG=1");
        }
    }

    /** Java's own channels have no datagrams on Unix sockets. */
    private void tell(String state) {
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
