package org.jonaki.cli;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.jonaki.protocol.time.Moment;
import org.jonaki.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchdogTest {
    @Test
    void saysThatItIsReadyAndFeedsTheWatchdogOnlyWhileTheLoopTurns(@TempDir Path folder) throws IOException {
        Path socket = folder.resolve("notify");
        Path heard = folder.resolve("heard");
        Process systemd = new ProcessBuilder(Needs.program("socat").toString(), "-u", "UNIX-RECV:" + socket, "STDOUT")
                .redirectOutput(heard.toFile())
                .start();
        try {
            await().until(() -> Files.exists(socket));
            var turned = new AtomicReference<>(Moment.ZERO);
            var watchdog = new Watchdog(socket.toString(), ofSeconds(20), turned::get);

            watchdog.feed(new Moment(100));
            watchdog.feed(new Moment(10_000));
            watchdog.feed(new Moment(15_000));
            new Watchdog(socket.toString(), ofSeconds(20), () -> Moment.LONG_AGO).feed(Moment.ZERO);

            await().untilAsserted(() -> assertThat(heard).hasContent("READY=1WATCHDOG=1READY=1"));
        } finally {
            systemd.destroyForcibly();
        }
    }

    @Test
    void doesNothingOutsideSystemd() {
        assertThat(Watchdog.start(Map.of(), () -> Moment.ZERO)).isEmpty();
    }
}
