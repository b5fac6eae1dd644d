package org.jonaki.server.auth;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jonaki.database.Database;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.trust.Crypto;
import org.jonaki.server.audit.AuditRecorder;

/**
 * The API's tokens. Only their digests are stored.
 *
 * @param adminToken an administrator's token from outside, which is not stored and cannot be revoked
 */
public record TokenStore(
        Database database, Database reader, AuditRecorder audit, InstantSource wallClock, Optional<String> adminToken) {
    private static final int MAX_TOKENS = 200;
    private static final int SECRET_BYTES = 24;
    private static final String NAME_PREFIX = "token:";

    public record ApiToken(String name, UserRole role, Instant created) {}

    public List<ApiToken> all() throws IOException {
        return database.query("SELECT * FROM tokens ORDER BY name", TokenStore::readToken);
    }

    /** Returns the token itself, which cannot be had again. */
    public String create(String typedName, UserRole role, String actor) throws IOException {
        String name = UserStore.requireValidName(typedName);
        String secret = Crypto.randomHex(SECRET_BYTES);
        database.inTransaction(() -> {
            if (all().size() >= MAX_TOKENS) {
                throw RefusalException.conflict("auth.too-many-tokens", MAX_TOKENS);
            }
            String insert = "INSERT OR IGNORE INTO tokens VALUES (?, ?, ?, ?)";
            if (database.update(insert, name, role, Crypto.digest(secret), wallClock.millis()) == 0) {
                throw RefusalException.conflict("auth.token-exists", name);
            }
        });
        audit.record(actor, CodedText.of("event.make-token", name, role));
        return secret;
    }

    public void revoke(String typedName, String actor) throws IOException {
        String name = UserStore.normaliseName(typedName);
        if (database.update("DELETE FROM tokens WHERE name = ?", name) == 0) {
            throw RefusalException.notFound("auth.no-token");
        }
        audit.record(actor, CodedText.of("event.revoke-token", name));
    }

    /** Digests are compared, so the time that it takes tells nothing of a token. */
    public Optional<Caller> authenticate(String secret) throws IOException {
        String digest = Crypto.digest(secret);
        if (adminToken.map(Crypto::digest).equals(Optional.of(digest))) {
            return Optional.of(new Caller(NAME_PREFIX + "JONAKI_ADMIN_TOKEN", UserRole.ADMINISTRATOR));
        }
        return reader.queryFirst("SELECT * FROM tokens WHERE digest = ?", TokenStore::readToken, digest)
                .map(token -> new Caller(NAME_PREFIX + token.name(), token.role()));
    }

    /** Keeps the administrator's token out of logs. */
    @Override
    public String toString() {
        return "tokens";
    }

    private static ApiToken readToken(ResultSet row) throws SQLException {
        UserRole role = Spelling.constant(UserRole.class, row.getString("role"));
        return new ApiToken(row.getString("name"), role, Instant.ofEpochMilli(row.getLong("made_ms")));
    }
}
