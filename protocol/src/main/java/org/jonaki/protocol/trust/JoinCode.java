package org.jonaki.protocol.trust;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a technician gives a new CPU: where the controller is, how to know it, and a secret that works once.
 *
 * @param hosts the controller's addresses, the likeliest first
 * @param port its HTTPS port
 * @param fingerprint of the site's authority
 */
public record JoinCode(List<String> hosts, int port, String fingerprint, String secret) {
    public static final int MAX_HOSTS = 4;
    public static final int SECRET_BYTES = 10;

    /** A name, or an address of either IP version. */
    public static final String HOST = "(?:[A-Za-z0-9][A-Za-z0-9.-]{0,252}|\\[[0-9A-Fa-f:]{2,39}])";

    private static final String PREFIX = "jonaki1/";
    private static final Pattern FORM =
            Pattern.compile(PREFIX + "(" + HOST + "(?:," + HOST + "){0,3}):(\\d{1,5})/([0-9a-f]{32})/([0-9a-f]{20})");

    public JoinCode {
        hosts = List.copyOf(hosts);
    }

    /** Takes it in either case, and without the spaces, line breaks and quotes that it may have gathered. */
    public static JoinCode parse(String text) {
        String bare = text.replaceAll("[\\s\\p{Z}\\p{Cf}\\p{Pi}\\p{Pf}\"']", "").toLowerCase(Locale.ROOT);
        if (!bare.startsWith(PREFIX)) {
            throw new IllegalArgumentException("this is no join code, which begins with " + PREFIX);
        }
        Matcher parts = FORM.matcher(bare);
        int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
        if (port < 1 || port > 65_535) {
            throw new IllegalArgumentException("the join code is cut short or mistyped. It has the form " + PREFIX
                    + "ADDRESS:PORT/32 digits/20 digits, with the digits 0-9 and a-f");
        }
        return new JoinCode(List.of(parts.group(1).split(",", -1)), port, parts.group(3), parts.group(4));
    }

    /** The whole code. {@link #toString} leaves the secret out, so that it cannot reach a log. */
    public String text() {
        return PREFIX + String.join(",", hosts) + ":" + port + "/" + fingerprint + "/" + secret;
    }

    @Override
    public String toString() {
        return "a join code for " + hosts.get(0) + ":" + port;
    }
}
