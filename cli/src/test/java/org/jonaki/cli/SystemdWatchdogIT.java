package org.jonaki.cli;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SystemdWatchdogIT {
    @Test
    void saysThatItIsReadyAndFeedsTheWatchdogOnlyWhileTheLoopRuns(@TempDir Path folder) throws IOException {
        Path socket = folder.resolve("notify");
        Path received = folder.resolve("received");
        Process systemd = new ProcessBuilder(Needs.program("socat").toString(), "-u", "UNIX-RECV:" + socket, "STDOUT")
                .redirectOutput(received.toFile())
                .start();
        try {
            await().until(() -> Files.exists(socket));
            var lastCycle = new AtomicReference<>(NetworkTime.ZERO);
            var watchdog = new SystemdWatchdog(socket.toString(), ofSeconds(20), lastCycle::get);

            watchdog.feed(new NetworkTime(100));
            watchdog.feed(new NetworkTime(10_000));
            watchdog.feed(new NetworkTime(15_000));
            new SystemdWatchdog(socket.toString(), ofSeconds(20), () -> NetworkTime.LONG_AGO).feed(NetworkTime.ZERO);

            await().untilAsserted(() -> assertThat(received).hasContent("READY=1WATCHDOG=1READY=1"));
        } finally {
            systemd.destroyForcibly();
        }
    }

    @Test
    void doesNothingOutsideSystemd() {
        assertThat(SystemdWatchdog.start(Map.of(), () -> NetworkTime.ZERO)).isEmpty();
    }
}
