package org.jonaki.server.people;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.trust.Keys;
import org.jonaki.server.form.Refusal;
import org.jonaki.server.store.AuditTrail;
import org.jonaki.server.store.Diary;
import org.jonaki.server.store.Sql;

/** The people who may sign in. Each call reads the database, so a change made on the command line holds at once. */
public record People(Sql sql, Sql reader, Diary diary) {
    private static final int MOST = 200;
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._-]{0,39}");

    record Person(Caller caller, String passwordHash) {
        /** Changes with the password, and so ends the sessions that began under the old one. */
        String stamp() {
            return Keys.digest(passwordHash);
        }
    }

    /** One spelling for each name, whatever a phone's keyboard made of it. */
    public static String normal(String name) {
        return Normalizer.normalize(name.strip(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }

    static String checked(String name) {
        String normal = normal(name);
        if (!NAME.matcher(normal).matches() || normal.equals(AuditTrail.CONTROLLER)) {
            throw Refusal.malformed(
                    "a name is 1 to 40 letters, digits, dots, - or _, and not \"" + AuditTrail.CONTROLLER + "\"");
        }
        return normal;
    }

    public List<Caller> all() throws IOException {
        return sql.query(
                "SELECT * FROM people ORDER BY name", row -> person(row).caller());
    }

    /** Adds a person, who then needs both a role and a password, or changes either. */
    public Caller put(String typed, Optional<Role> role, Optional<String> password, String by) throws IOException {
        String name = checked(typed);
        Optional<String> hash = password.map(Passwords::hash);
        sql.whole(() -> {
            Optional<Person> known = find(name);
            if (known.isEmpty() && (role.isEmpty() || hash.isEmpty())) {
                throw Refusal.malformed(
                        "there is nobody called " + name + ", and a new person needs a role and a password");
            }
            if (known.isEmpty() && all().size() >= MOST) {
                throw Refusal.conflict("there are " + MOST + " people, which is the limit. Remove one.");
            }
            Role next = role.orElseGet(() -> known.orElseThrow().caller().role());
            if (next != Role.ADMINISTRATOR) {
                requireAnAdministratorBeside(name);
            }
            sql.update(
                    "INSERT OR REPLACE INTO people VALUES (?, ?, ?)",
                    name,
                    Spelling.word(next),
                    hash.orElseGet(() -> known.orElseThrow().passwordHash()));
        });
        Caller now = find(name).orElseThrow().caller();
        diary.note(
                by,
                "set " + name + ": " + Spelling.word(now.role()) + (hash.isPresent() ? ", with a new password" : ""));
        return now;
    }

    public void remove(String typed, String by) throws IOException {
        String name = normal(typed);
        sql.whole(() -> {
            requireAnAdministratorBeside(name);
            if (sql.update("DELETE FROM people WHERE name = ?", name) == 0) {
                throw Refusal.notFound("there is nobody of that name");
            }
        });
        diary.note(by, "remove " + name);
    }

    Optional<Person> find(String name) throws IOException {
        return reader.query("SELECT * FROM people WHERE name = ?", People::person, name).stream()
                .findFirst();
    }

    private void requireAnAdministratorBeside(String name) throws IOException {
        if (all().stream()
                .filter(one -> one.role() == Role.ADMINISTRATOR)
                .map(Caller::name)
                .toList()
                .equals(List.of(name))) {
            throw Refusal.conflict(name + " is the only administrator. Make another first.");
        }
    }

    private static Person person(ResultSet row) throws SQLException {
        return new Person(
                new Caller(row.getString("name"), Role.stored(row.getString("role"))), row.getString("password_hash"));
    }
}
