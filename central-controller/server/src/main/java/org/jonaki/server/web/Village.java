package org.jonaki.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.function.Supplier;
import org.jonaki.server.store.Database;

/** What the web server is given: a view of the control loop, the database, and the token that opens the API. */
public final class Village {
    private final Supplier<Snapshot> latest;
    private final Database database;
    private final byte[] adminToken;

    public Village(Supplier<Snapshot> latest, Database database, String adminToken) {
        this.database = database;
        this.latest = latest;
        this.adminToken = adminToken.getBytes(UTF_8);
    }

    Snapshot latest() {
        return latest.get();
    }

    Database database() {
        return database;
    }

    boolean admits(String token) {
        return MessageDigest.isEqual(token.getBytes(UTF_8), adminToken);
    }
}
