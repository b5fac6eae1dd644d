package org.jonaki.protocol.link;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.regex.Pattern;

/** Where an MQTT broker listens, and whether with TLS. */
public record BrokerUrl(String host, int port, boolean secure) {
    public static final int PLAIN_PORT = 1883;
    public static final int SECURE_PORT = 8883;

    private static final String EXPECTED_FORM = "must be a broker's address, such as ssl://192.168.1.10:8883";
    private static final Pattern LOOPBACK =
            Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)]");

    public BrokerUrl {
        if (!secure && !isLoopback(host)) {
            throw new IllegalArgumentException(
                    "must begin with ssl://, since only a broker on this machine may go without TLS");
        }
    }

    /** One on this machine, without TLS. */
    public static BrokerUrl loopback(int port) {
        return new BrokerUrl("127.0.0.1", port, false);
    }

    /** Reads {@code ssl://host:port} or {@code tcp://host:port}, also spelt {@code mqtts} and {@code mqtt}. */
    public static BrokerUrl parse(String text) {
        try {
            var uri = new URI(text);
            String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
            boolean secure = scheme.equals("ssl") || scheme.equals("mqtts");
            if (!(secure || scheme.equals("tcp") || scheme.equals("mqtt"))
                    || uri.getHost() == null
                    || uri.getUserInfo() != null
                    || uri.getPort() > 65_535
                    || uri.getPort() == 0) {
                throw new IllegalArgumentException(EXPECTED_FORM);
            }
            int usual = secure ? SECURE_PORT : PLAIN_PORT;
            return new BrokerUrl(uri.getHost(), uri.getPort() < 0 ? usual : uri.getPort(), secure);
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(EXPECTED_FORM, e);
        }
    }

    public static boolean isLoopback(String host) {
        return LOOPBACK.matcher(host).matches();
    }

    @Override
    public String toString() {
        return (secure ? "ssl://" : "tcp://") + host + ":" + port;
    }
}
