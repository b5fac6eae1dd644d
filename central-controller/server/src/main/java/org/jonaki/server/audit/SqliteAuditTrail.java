package org.jonaki.server.audit;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jonaki.database.Database;
import org.jonaki.database.StoredText;
import org.jonaki.protocol.text.CodedText;

/** The audit trail, in SQLite. Safe to use from any thread. */
public record SqliteAuditTrail(Database database) implements AuditTrail {
    /** The controller's events are dropped after this many entries, which is years of a usual village. */
    private static final int CONTROLLER_EVENTS_KEPT = 200_000;

    public record Row(long id, Event event) {}

    @Override
    public void record(List<Event> events) throws IOException {
        List<List<Object>> rows = events.stream()
                .map(event -> List.<Object>of(
                        event.time().toEpochMilli(),
                        event.byPerson(),
                        event.who(),
                        StoredText.write(event.what()),
                        StoredText.write(event.why())))
                .toList();
        database.inTransaction(() -> {
            database.updateEach("INSERT INTO audit VALUES (NULL, ?, ?, ?, ?, ?)", rows);
            database.update(
                    "DELETE FROM audit WHERE person = 0 AND id < (SELECT max(id) FROM audit) - ?",
                    CONTROLLER_EVENTS_KEPT);
        });
    }

    /** The last entries whose id is below {@code before}, the newest first. */
    public List<Row> before(long before, int limit) throws IOException {
        return database.query(
                "SELECT * FROM audit WHERE id < ? ORDER BY id DESC LIMIT ?", SqliteAuditTrail::readRow, before, limit);
    }

    /** The same, of people's events alone or of the controller's. */
    public List<Row> before(long before, int limit, boolean byPerson) throws IOException {
        return database.query(
                "SELECT * FROM audit WHERE person = ? AND id < ? ORDER BY id DESC LIMIT ?",
                SqliteAuditTrail::readRow,
                byPerson,
                before,
                limit);
    }

    /** The first entries whose id is above {@code after}, the oldest first. */
    public List<Row> after(long after, int limit) throws IOException {
        return database.query(
                "SELECT * FROM audit WHERE id > ? ORDER BY id LIMIT ?", SqliteAuditTrail::readRow, after, limit);
    }

    private static Row readRow(ResultSet row) throws SQLException {
        Instant time = Instant.ofEpochMilli(row.getLong("time_ms"));
        CodedText what = StoredText.read(row.getString("what"));
        CodedText why = StoredText.read(row.getString("why"));
        return new Row(row.getLong("id"), new Event(time, row.getBoolean("person"), row.getString("who"), what, why));
    }
}
