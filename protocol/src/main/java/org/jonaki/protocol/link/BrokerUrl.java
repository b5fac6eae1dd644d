package org.jonaki.protocol.link;

import java.net.URI;
import java.net.URISyntaxException;

/** Where an MQTT broker listens. */
public record BrokerUrl(String host, int port) {
    public static final int DEFAULT_PORT = 1883;

    private static final String FORM = "must be a broker's address, such as tcp://192.168.1.10:1883";

    public static BrokerUrl loopback(int port) {
        return new BrokerUrl("127.0.0.1", port);
    }

    /** Reads {@code tcp://host:port} or {@code mqtt://host:port}; the port may be left out. */
    public static BrokerUrl parse(String text) {
        try {
            var uri = new URI(text);
            boolean plain = "tcp".equalsIgnoreCase(uri.getScheme()) || "mqtt".equalsIgnoreCase(uri.getScheme());
            if (!plain
                    || uri.getHost() == null
                    || uri.getUserInfo() != null
                    || uri.getPort() > 65_535
                    || uri.getPort() == 0) {
                throw new IllegalArgumentException(FORM);
            }
            return new BrokerUrl(uri.getHost(), uri.getPort() < 0 ? DEFAULT_PORT : uri.getPort());
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(FORM, e);
        }
    }

    @Override
    public String toString() {
        return "tcp://" + host + ":" + port;
    }
}
