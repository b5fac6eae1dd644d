package org.jonaki.server.people;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.trust.Keys;
import org.jonaki.server.form.Refusal;
import org.jonaki.server.store.Diary;
import org.jonaki.server.store.Sql;

/**
 * The API's tokens. Only their digests are stored.
 *
 * @param given an administrator's token from outside, which is not stored and cannot be revoked
 */
public record Tokens(Sql sql, Sql reader, Diary diary, InstantSource wall, Optional<String> given) {
    private static final int MOST = 200;
    private static final int BYTES = 24;
    private static final String PREFIX = "token:";

    public record Token(String name, Role role, Instant made) {}

    public List<Token> all() throws IOException {
        return sql.query("SELECT * FROM tokens ORDER BY name", Tokens::token);
    }

    /** Returns the token itself, which cannot be had again. */
    public String make(String typed, Role role, String by) throws IOException {
        String name = People.checked(typed);
        String secret = Keys.secret(BYTES);
        sql.whole(() -> {
            if (all().size() >= MOST) {
                throw Refusal.conflict("there are " + MOST + " tokens, which is the limit. Revoke one.");
            }
            if (sql.update(
                            "INSERT OR IGNORE INTO tokens VALUES (?, ?, ?, ?)",
                            name,
                            Spelling.word(role),
                            Keys.digest(secret),
                            wall.millis())
                    == 0) {
                throw Refusal.conflict("there is a token called " + name + ". Revoke it, or choose another name.");
            }
        });
        diary.note(by, "make the token " + name + ": " + Spelling.word(role));
        return secret;
    }

    public void revoke(String typed, String by) throws IOException {
        String name = People.normal(typed);
        if (sql.update("DELETE FROM tokens WHERE name = ?", name) == 0) {
            throw Refusal.notFound("there is no token of that name");
        }
        diary.note(by, "revoke the token " + name);
    }

    /** Digests are compared, so the time that it takes tells nothing of a token. */
    public Optional<Caller> holderOf(String secret) throws IOException {
        String digest = Keys.digest(secret);
        if (given.map(Keys::digest).equals(Optional.of(digest))) {
            return Optional.of(new Caller(PREFIX + "JONAKI_ADMIN_TOKEN", Role.ADMINISTRATOR));
        }
        return reader.query("SELECT * FROM tokens WHERE digest = ?", Tokens::token, digest).stream()
                .findFirst()
                .map(token -> new Caller(PREFIX + token.name(), token.role()));
    }

    @Override
    public String toString() {
        return "tokens";
    }

    private static Token token(ResultSet row) throws SQLException {
        return new Token(
                row.getString("name"),
                Role.stored(row.getString("role")),
                Instant.ofEpochMilli(row.getLong("made_ms")));
    }
}
