package org.jonaki.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micronaut.http.netty.channel.EventLoopGroupRegistry;
import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.SingleThreadEventExecutor;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jonaki.testing.Loopback;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WebServerIT {
    /** A connection that stayed open would take a client's next request, after a restart, and never answer it. */
    @Test
    void stoppingClosesConnectionsAndFreesThePortWhileTheEventLoopsAreBusy(@TempDir Path data) throws Exception {
        try (var server = new ControllerFixture(data);
                var socket = new Socket(
                        InetAddress.getLoopbackAddress(), server.address().getPort())) {
            socket.setSoTimeout(30_000);
            socket.getOutputStream().write("GET /authority.crt HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));
            var answer = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
            assertThat(answer.lines().anyMatch(line -> line.contains("END CERTIFICATE")))
                    .isTrue();
            EventLoopGroupRegistry groups = server.controller().web().bean(EventLoopGroupRegistry.class);
            for (String name : List.of("default", "parent")) {
                for (EventExecutor loop : groups.getEventLoopGroup(name).orElseThrow()) {
                    keepBusy((SingleThreadEventExecutor) loop);
                }
            }

            server.stop();

            assertThat(answer.read()).as("the end of the stream").isEqualTo(-1);
            await().until(() -> !Loopback.listens(socket.getPort()));
        }
    }

    /** Holds the loop in a task until it is given more work or is told to stop. */
    private static void keepBusy(SingleThreadEventExecutor loop) throws InterruptedException {
        var started = new CountDownLatch(1);
        loop.execute(() -> {
            int waiting = loop.pendingTasks();
            started.countDown();
            await().dontCatchUncaughtExceptions().until(() -> loop.isShuttingDown() || loop.pendingTasks() > waiting);
        });
        assertThat(started.await(10, TimeUnit.SECONDS)).isTrue();
    }
}
