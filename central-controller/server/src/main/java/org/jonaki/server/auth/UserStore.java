package org.jonaki.server.auth;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jonaki.database.Database;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.trust.Crypto;
import org.jonaki.server.audit.AuditRecorder;
import org.jonaki.server.audit.AuditTrail;

/** The people who may sign in. Each call reads the database, so a change made on the command line holds at once. */
public record UserStore(Database database, Database reader, AuditRecorder audit) {
    private static final int MAX_USERS = 200;
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._-]{0,39}");

    record User(Caller caller, String passwordHash) {
        /** Changes with the password, and so ends the sessions that began under the old one. */
        String passwordStamp() {
            return Crypto.digest(passwordHash);
        }
    }

    /** One spelling for each name, whatever a phone's keyboard made of it. */
    public static String normaliseName(String name) {
        return Normalizer.normalize(name.strip(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }

    static String requireValidName(String name) {
        String normalised = normaliseName(name);
        if (!NAME.matcher(normalised).matches() || normalised.equals(AuditTrail.CONTROLLER)) {
            throw RefusalException.malformed("auth.bad-name", AuditTrail.CONTROLLER);
        }
        return normalised;
    }

    public List<Caller> all() throws IOException {
        return database.query(
                "SELECT * FROM people ORDER BY name", row -> readUser(row).caller());
    }

    /** Adds a person, who then needs both a role and a password, or changes either. */
    public Caller put(String typedName, Optional<UserRole> role, Optional<String> password, String actor)
            throws IOException {
        String name = requireValidName(typedName);
        Optional<String> hash = password.map(PasswordHasher::hash);
        database.inTransaction(() -> {
            Optional<User> existing = find(name);
            if (existing.isEmpty() && (role.isEmpty() || hash.isEmpty())) {
                throw RefusalException.malformed("auth.incomplete-person", name);
            }
            if (existing.isEmpty() && all().size() >= MAX_USERS) {
                throw RefusalException.conflict("auth.too-many-people", MAX_USERS);
            }
            UserRole newRole =
                    role.orElseGet(() -> existing.orElseThrow().caller().role());
            if (newRole != UserRole.ADMINISTRATOR) {
                requireAnotherAdministrator(name);
            }
            String newHash = hash.orElseGet(() -> existing.orElseThrow().passwordHash());
            database.update("INSERT OR REPLACE INTO people VALUES (?, ?, ?)", name, newRole, newHash);
        });
        Caller saved = find(name).orElseThrow().caller();
        CodedText change = CodedText.of("event.set-person", name, saved.role());
        audit.record(actor, hash.isPresent() ? CodedText.of("event.new-password", change) : change);
        return saved;
    }

    public void remove(String typedName, String actor) throws IOException {
        String name = normaliseName(typedName);
        database.inTransaction(() -> {
            requireAnotherAdministrator(name);
            if (database.update("DELETE FROM people WHERE name = ?", name) == 0) {
                throw RefusalException.notFound("auth.no-person");
            }
        });
        audit.record(actor, CodedText.of("event.remove-person", name));
    }

    Optional<User> find(String name) throws IOException {
        return reader.queryFirst("SELECT * FROM people WHERE name = ?", UserStore::readUser, name);
    }

    private void requireAnotherAdministrator(String name) throws IOException {
        Stream<Caller> administrators = all().stream().filter(other -> other.role() == UserRole.ADMINISTRATOR);
        if (administrators.map(Caller::name).toList().equals(List.of(name))) {
            throw RefusalException.conflict("auth.only-administrator", name);
        }
    }

    private static User readUser(ResultSet row) throws SQLException {
        return new User(
                new Caller(row.getString("name"), Spelling.constant(UserRole.class, row.getString("role"))),
                row.getString("password_hash"));
    }
}
