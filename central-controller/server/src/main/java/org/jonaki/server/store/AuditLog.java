package org.jonaki.server.store;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;

/** The audit trail, in SQLite. Safe to use from any thread. */
public record AuditLog(Sql sql) implements AuditTrail {
    /** The controller's own doings make room after this many entries, which is years of a usual village. */
    private static final int DEEDS_KEPT = 200_000;

    public record Entry(long id, Deed deed) {}

    @Override
    public void record(List<Deed> deeds) throws IOException {
        List<List<Object>> rows = deeds.stream()
                .map(deed ->
                        List.<Object>of(deed.time().toEpochMilli(), deed.person(), deed.who(), deed.what(), deed.why()))
                .toList();
        sql.whole(() -> {
            sql.updateEach("INSERT INTO audit VALUES (NULL, ?, ?, ?, ?, ?)", rows);
            sql.update("DELETE FROM audit WHERE person = 0 AND id < (SELECT max(id) FROM audit) - ?", DEEDS_KEPT);
        });
    }

    /** The last entries whose id is below {@code before}, the newest first. */
    public List<Entry> before(long before, int most) throws IOException {
        return sql.query("SELECT * FROM audit WHERE id < ? ORDER BY id DESC LIMIT ?", AuditLog::entry, before, most);
    }

    /** The same, of people's deeds alone or of the controller's. */
    public List<Entry> before(long before, int most, boolean person) throws IOException {
        return sql.query(
                "SELECT * FROM audit WHERE person = ? AND id < ? ORDER BY id DESC LIMIT ?",
                AuditLog::entry,
                person,
                before,
                most);
    }

    /** The first entries whose id is above {@code after}, the oldest first. */
    public List<Entry> after(long after, int most) throws IOException {
        return sql.query("SELECT * FROM audit WHERE id > ? ORDER BY id LIMIT ?", AuditLog::entry, after, most);
    }

    private static Entry entry(ResultSet row) throws SQLException {
        return new Entry(
                row.getLong("id"),
                new Deed(
                        Instant.ofEpochMilli(row.getLong("time_ms")),
                        row.getBoolean("person"),
                        row.getString("who"),
                        row.getString("what"),
                        row.getString("why")));
    }
}
