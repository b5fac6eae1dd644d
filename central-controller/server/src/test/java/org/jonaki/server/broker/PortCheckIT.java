package org.jonaki.server.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class PortCheckIT {
    @Test
    @EnabledOnOs(OS.LINUX)
    void aChosenPortIsKeptForItsServer() throws IOException {
        InetSocketAddress chosen =
                PortCheck.requireFree(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), "HTTP", "--port");

        try (var client = new Socket();
                var server = new ServerSocket()) {
            assertThatThrownBy(() -> client.bind(chosen)).isInstanceOf(BindException.class);
            server.bind(chosen);
            assertThat(server.getLocalSocketAddress()).isEqualTo(chosen);
        }
    }
}
