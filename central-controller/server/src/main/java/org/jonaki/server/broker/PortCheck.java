package org.jonaki.server.broker;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.jonaki.input.BadInputException;

/** Checks a port before a library binds it, since theirs fail with pages of trace or not at all. */
public final class PortCheck {
    private PortCheck() {}

    /** The same address, with a free port in place of 0. */
    public static InetSocketAddress requireFree(InetSocketAddress address, String use, String option) {
        try (var probe = new ServerSocket()) {
            probe.bind(address);
            if (address.getPort() == 0) {
                reserve(probe);
            }
            return new InetSocketAddress(address.getAddress(), probe.getLocalPort());
        } catch (IOException e) {
            String advice = String.valueOf(e.getMessage()).contains("assign")
                    ? "This machine has no such address."
                    : "Stop what is using the port, or choose another with " + option + ".";
            throw new BadInputException(
                    "cannot serve %s on %s, port %s: %s. %s"
                            .formatted(
                                    use,
                                    address.getAddress().getHostAddress(),
                                    address.getPort(),
                                    e.getMessage(),
                                    advice),
                    e);
        }
    }

    /** The system hands out no port on which a connection has just ended, but a server may still ask for it by number. */
    private static void reserve(ServerSocket probe) throws IOException {
        InetAddress bound = probe.getInetAddress();
        try (var caller = new Socket(
                bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound, probe.getLocalPort())) {
            probe.accept().close();
            caller.shutdownOutput();
        }
    }
}
