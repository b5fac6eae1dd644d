package org.jonaki.server.store;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Intervals;
import org.sqlite.SQLiteConfig;

/** The controller's SQLite file, which holds what must not be lost. Safe to use from any thread. */
public final class Database implements IntervalBook, AuditTrail, AutoCloseable {
    /** Each takes the file from one format to the next. Once released, none may change. */
    private static final List<String> MIGRATIONS = List.of("""
            CREATE TABLE meter_intervals (
              id INTEGER PRIMARY KEY, cpu TEXT NOT NULL, series TEXT NOT NULL, number INTEGER NOT NULL,
              end_ms INTEGER NOT NULL, length_ms INTEGER NOT NULL, import_wh INTEGER NOT NULL,
              export_wh INTEGER NOT NULL, generation_wh INTEGER NOT NULL, use_wh INTEGER NOT NULL, notes TEXT NOT NULL,
              UNIQUE (cpu, series, number));
            CREATE INDEX meter_intervals_by_cpu ON meter_intervals (cpu, id)""", """
            CREATE TABLE audit (
              id INTEGER PRIMARY KEY, time_ms INTEGER NOT NULL, person INTEGER NOT NULL, who TEXT NOT NULL,
              what TEXT NOT NULL, why TEXT NOT NULL);
            CREATE INDEX audit_by_person ON audit (person, id)""");

    /** The controller's own doings make room after this many entries, which is years of a usual village. */
    private static final int DEEDS_KEPT = 200_000;

    private final Connection database;

    /** {@code id} counts up in the order of arrival. */
    public record Row(long id, Id series, Interval interval) {}

    public record Entry(long id, Deed deed) {}

    private Database(Connection database) {
        this.database = database;
    }

    public static Database open(Path folder) {
        Path file = folder.resolve("jonaki.db");
        var settings = new SQLiteConfig();
        settings.setJournalMode(SQLiteConfig.JournalMode.WAL);
        settings.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        try {
            var opened = new Database(settings.createConnection("jdbc:sqlite:" + file.toUri()));
            try {
                opened.migrate();
                return opened;
            } catch (SQLException e) {
                opened.close();
                throw e;
            }
        } catch (SQLException e) {
            throw new BadInputException(file + ": cannot be used: " + e.getMessage(), e);
        }
    }

    @Override
    public synchronized void add(List<Intervals> batches) throws IOException {
        try (PreparedStatement insert = database.prepareStatement(
                "INSERT OR IGNORE INTO meter_intervals VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")) {
            for (Intervals batch : batches) {
                for (Interval one : batch.items()) {
                    bind(
                            insert,
                            batch.cpu().text(),
                            batch.series().text(),
                            one.number(),
                            one.end().toEpochMilli(),
                            one.length().toMillis(),
                            one.energy().importWh(),
                            one.energy().exportWh(),
                            one.energy().generationWh(),
                            one.energy().useWh(),
                            String.join(" ", one.noteWords()));
                    insert.addBatch();
                }
            }
            whole(insert::executeBatch);
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** The first rows of one CPU whose id is above {@code after}. */
    public synchronized List<Row> intervals(Id cpu, long after, int most) throws IOException {
        try (PreparedStatement query = database.prepareStatement(
                "SELECT * FROM meter_intervals WHERE cpu = ? AND id > ? ORDER BY id LIMIT ?")) {
            bind(query, cpu.text(), after, most);
            var rows = new ArrayList<Row>();
            for (ResultSet found = query.executeQuery(); found.next(); ) {
                rows.add(row(found));
            }
            return rows;
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public synchronized void record(List<Deed> deeds) throws IOException {
        try (PreparedStatement insert = database.prepareStatement("INSERT INTO audit VALUES (NULL, ?, ?, ?, ?, ?)");
                Statement prune = database.createStatement()) {
            for (Deed deed : deeds) {
                bind(insert, deed.time().toEpochMilli(), deed.person(), deed.who(), deed.what(), deed.why());
                insert.addBatch();
            }
            whole(() -> {
                insert.executeBatch();
                prune.execute(
                        "DELETE FROM audit WHERE person = 0 AND id < (SELECT max(id) FROM audit) - " + DEEDS_KEPT);
            });
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** The last entries of the audit trail whose id is below {@code before}, the newest first. */
    public synchronized List<Entry> deeds(long before, int most) throws IOException {
        try (PreparedStatement query =
                database.prepareStatement("SELECT * FROM audit WHERE id < ? ORDER BY id DESC LIMIT ?")) {
            bind(query, before, most);
            var entries = new ArrayList<Entry>();
            for (ResultSet row = query.executeQuery(); row.next(); ) {
                entries.add(new Entry(
                        row.getLong("id"),
                        new Deed(
                                Instant.ofEpochMilli(row.getLong("time_ms")),
                                row.getBoolean("person"),
                                row.getString("who"),
                                row.getString("what"),
                                row.getString("why"))));
            }
            return entries;
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public synchronized void close() {
        try {
            database.close();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private void migrate() throws SQLException {
        try (Statement statement = database.createStatement()) {
            int format = statement.executeQuery("PRAGMA user_version").getInt(1);
            if (format > MIGRATIONS.size()) {
                throw new SQLException("it is of format " + format + ", but this Jonaki reads up to "
                        + MIGRATIONS.size() + ". Upgrade it.");
            }
            for (; format < MIGRATIONS.size(); format++) {
                String script = MIGRATIONS.get(format) + "; PRAGMA user_version = " + (format + 1);
                whole(() -> statement.executeUpdate(script));
            }
        }
    }

    private interface Change {
        void make() throws SQLException;
    }

    /** If SQLite has undone it already, as on a full disk, the rollback fails, and must not hide the cause. */
    private void whole(Change change) throws SQLException {
        try (Statement control = database.createStatement()) {
            control.execute("BEGIN");
            try {
                change.make();
                control.execute("COMMIT");
            } catch (SQLException e) {
                try {
                    control.execute("ROLLBACK");
                } catch (SQLException undone) {
                    e.addSuppressed(undone);
                }
                throw e;
            }
        }
    }

    private static void bind(PreparedStatement statement, Object... values) throws SQLException {
        for (int place = 1; place <= values.length; place++) {
            statement.setObject(place, values[place - 1]);
        }
    }

    private static Row row(ResultSet found) throws SQLException {
        var energy = new Interval.Energy(
                found.getLong("import_wh"),
                found.getLong("export_wh"),
                found.getLong("generation_wh"),
                found.getLong("use_wh"));
        Set<Interval.Note> notes =
                Interval.Note.named(List.of(found.getString("notes").split(" ", -1)));
        Instant end = Instant.ofEpochMilli(found.getLong("end_ms"));
        return new Row(
                found.getLong("id"),
                new Id(found.getString("series")),
                new Interval(
                        found.getLong("number"), end, Duration.ofMillis(found.getLong("length_ms")), energy, notes));
    }
}
