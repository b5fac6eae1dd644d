package org.jonaki.server.auth;

import java.io.IOException;
import java.time.InstantSource;
import java.util.Optional;
import org.jonaki.database.Database;
import org.jonaki.server.audit.AuditRecorder;

/** Everyone and everything that can call the API. */
public record AuthStores(UserStore users, TokenStore tokens, SessionStore sessions) {
    /**
     * Finds them in the database.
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
        return new AuthStores(
                users,
                new TokenStore(database, reader, audit, wallClock, adminToken),
                new SessionStore(users, wallClock));
    }
}
