package org.jonaki.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.function.Supplier;

/** What the web server is given: a view of the control loop, and the token that opens the API. */
public final class Village {
    private final Supplier<Snapshot> latest;
    private final byte[] adminToken;

    public Village(Supplier<Snapshot> latest, String adminToken) {
        this.latest = latest;
        this.adminToken = adminToken.getBytes(UTF_8);
    }

    Snapshot latest() {
        return latest.get();
    }

    boolean admits(String token) {
        return MessageDigest.isEqual(token.getBytes(UTF_8), adminToken);
    }
}
