package org.jonaki.server.pki;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.protocol.trust.JoinCode;

/**
 * The addresses at which CPUs and people can find the controller.
 *
 * @param bound what it listens on
 * @param announced names and addresses given with {@code --address}
 */
public record ControllerAddresses(InetAddress bound, List<String> announced) {
    /** The present ones, in the order in which a CPU should try them. */
    public List<String> hosts() {
        var hosts = new LinkedHashSet<>(announced);
        if (bound.isAnyLocalAddress()) {
            List<String> numbers = ipv4Addresses().limit(JoinCode.MAX_HOSTS - 1).toList();
            // With no network, an agent on the same machine can still join.
            hosts.addAll(numbers.isEmpty() ? List.of(urlHost(InetAddress.getLoopbackAddress())) : numbers);
            mdnsName().ifPresent(hosts::add);
        } else {
            hosts.add(urlHost(bound));
        }
        return List.copyOf(hosts);
    }

    public List<String> certificateNames() {
        return Stream.concat(hosts().stream(), Stream.of("localhost", "127.0.0.1"))
                .distinct()
                .toList();
    }

    /** An IPv6 address goes in brackets. */
    public static String urlHost(InetAddress address) {
        return address instanceof Inet6Address
                ? "[" + address.getHostAddress().replaceFirst("%.*", "") + "]"
                : address.getHostAddress();
    }

    private static Stream<String> ipv4Addresses() {
        try {
            return NetworkInterface.networkInterfaces()
                    .sorted(Comparator.comparingInt(NetworkInterface::getIndex))
                    .flatMap(NetworkInterface::inetAddresses)
                    .filter(address -> address instanceof Inet4Address && !address.isLoopbackAddress())
                    .map(InetAddress::getHostAddress);
        } catch (SocketException e) {
            return Stream.empty();
        }
    }

    /** This name stays valid when the address changes. It is read from a file, as Java's own lookup would ask DNS. */
    private static Optional<String> mdnsName() {
        try {
            return Optional.of(
                            Files.readString(Path.of("/etc/hostname")).strip().replaceFirst("\\..*", "") + ".local")
                    .filter(name -> name.matches(JoinCode.HOST));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
