package org.jonaki.server.auth;

import java.io.IOException;
import java.time.InstantSource;
import java.util.Optional;
import org.jonaki.database.Database;
import org.jonaki.server.audit.AuditRecorder;

/** The users, tokens and sessions of one database. */
public record AuthStores(UserStore users, TokenStore tokens, SessionStore sessions) {
    /**
     * Opens them.
     *
     * @param reader a connection that never writes, so that nobody's emergency stop waits behind a slow disk
     * @param wallClock this machine's clock, also in a simulation
     */
    public static AuthStores open(
            Database database,
            Database reader,
            AuditRecorder audit,
            InstantSource wallClock,
            Optional<String> adminToken)
            throws IOException {
        var users = new UserStore(database, reader, audit);
        var tokens = new TokenStore(database, reader, audit, wallClock, adminToken);
        return new AuthStores(users, tokens, new SessionStore(users, wallClock));
    }
}
