package org.jonaki.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jonaki.control.operator.Request;
import org.jonaki.server.store.Database;

/** What the web server is given: a view of the control loop, a way to ask things of it, the database, and the token that opens the API. */
public final class Village {
    private final Supplier<Snapshot> latest;
    private final Function<Request, CompletableFuture<Reply>> desk;
    private final Database database;
    private final byte[] adminToken;

    public Village(
            Supplier<Snapshot> latest,
            Function<Request, CompletableFuture<Reply>> desk,
            Database database,
            String adminToken) {
        this.desk = desk;
        this.database = database;
        this.latest = latest;
        this.adminToken = adminToken.getBytes(UTF_8);
    }

    Snapshot latest() {
        return latest.get();
    }

    CompletableFuture<Reply> ask(Request request) {
        return desk.apply(request);
    }

    Database database() {
        return database;
    }

    boolean admits(String token) {
        return MessageDigest.isEqual(token.getBytes(UTF_8), adminToken);
    }
}
