package org.jonaki.agent.config;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a Modbus TCP server or gateway listens. */
public record HostPort(String host, int port) {
    private static final int MODBUS_PORT = 502;
    private static final Pattern FORM = Pattern.compile("([A-Za-z0-9._-]+|\\[[0-9A-Fa-f:.]+])(?::(\\d{1,5}))?");

    public static HostPort parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (parts.matches()) {
            int port = parts.group(2) == null ? MODBUS_PORT : Integer.parseInt(parts.group(2));
            if (port >= 1 && port <= 65_535) {
                return new HostPort(parts.group(1), port);
            }
        }
        throw new IllegalArgumentException("must be HOST:PORT, such as 192.168.1.20:502");
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
