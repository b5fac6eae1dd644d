package org.jonaki.server.broker;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.jonaki.input.BadInputException;

/** Checks a port before a library binds it, as the libraries report a taken port with a stack trace or not at all. */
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
            String place = address.getAddress().getHostAddress() + ", port " + address.getPort();
            throw new BadInputException(
                    "cannot serve %s on %s: %s. %s".formatted(use, place, e.getMessage(), advice), e);
        }
    }

    /** Leaves the port in TIME_WAIT: the system then gives it to nobody else, but a server can still bind it. */
    private static void reserve(ServerSocket probe) throws IOException {
        InetAddress bound = probe.getInetAddress();
        try (var caller = new Socket(
                bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound, probe.getLocalPort())) {
            probe.accept().close();
            caller.shutdownOutput();
        }
    }
}
