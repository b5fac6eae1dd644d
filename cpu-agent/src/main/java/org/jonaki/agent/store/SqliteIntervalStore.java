package org.jonaki.agent.store;

import java.io.IOException;
import java.io.UncheckedIOException;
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
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jonaki.agent.metering.IntervalStore;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/** Meter intervals in SQLite. Each is one transaction, and nothing else is ever written, which spares the SD card. */
public final class SqliteIntervalStore implements IntervalStore {
    private static final int FORMAT = 1;

    private static final List<String> SCHEMA = List.of(
            """
            CREATE TABLE intervals (
              number INTEGER PRIMARY KEY, end_ms INTEGER NOT NULL, length_ms INTEGER NOT NULL,
              import_wh INTEGER NOT NULL, export_wh INTEGER NOT NULL, generation_wh INTEGER NOT NULL,
              use_wh INTEGER NOT NULL, notes TEXT NOT NULL, lines TEXT NOT NULL)""",
            "CREATE TABLE mark (series TEXT NOT NULL, number INTEGER NOT NULL, end_ms INTEGER NOT NULL, receipted INTEGER NOT NULL)",
            "CREATE TABLE counters (name TEXT PRIMARY KEY, wh INTEGER NOT NULL) WITHOUT ROWID",
            "INSERT INTO mark VALUES (lower(hex(randomblob(8))), 0, 0, 0)",
            "PRAGMA user_version = " + FORMAT);

    private final Path file;
    private final Connection database;
    private final long capacity;

    /** The file is no database, or a broken one. */
    static final class DamagedStoreException extends IOException {
        private static final long serialVersionUID = 1L;

        DamagedStoreException(String message, SQLException cause) {
            super(message, cause);
        }
    }

    private interface Work<T> {
        T on(Statement statement) throws SQLException, IOException;
    }

    private SqliteIntervalStore(Path file, Connection database, long capacity) {
        this.file = file;
        this.database = database;
        this.capacity = capacity;
    }

    static SqliteIntervalStore open(Path file, long capacity) throws IOException {
        var settings = new SQLiteConfig();
        settings.setJournalMode(SQLiteConfig.JournalMode.WAL);
        settings.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        return connect(file, settings, capacity);
    }

    /** Safe while an agent is running. */
    public static IntervalStore openReadOnly(Path file) throws IOException {
        var settings = new SQLiteConfig();
        settings.setReadOnly(true);
        return connect(file, settings, 0);
    }

    private static SqliteIntervalStore connect(Path file, SQLiteConfig settings, long capacity) throws IOException {
        try {
            var store =
                    new SqliteIntervalStore(file, settings.createConnection("jdbc:sqlite:" + file.toUri()), capacity);
            try {
                store.transaction(store::prepare);
                return store;
            } catch (IOException e) {
                store.close();
                throw e;
            }
        } catch (SQLException e) {
            throw failure(file, e);
        }
    }

    @Override
    public Checkpoint checkpoint() throws IOException {
        return transaction(statement -> {
            var counters = new TreeMap<String, Long>();
            for (ResultSet row = statement.executeQuery("SELECT name, wh FROM counters"); row.next(); ) {
                counters.put(row.getString(1), row.getLong(2));
            }
            ResultSet row = statement.executeQuery("SELECT series, number, end_ms, receipted FROM mark");
            row.next();
            Instant end = Instant.ofEpochMilli(row.getLong(3));
            return new Checkpoint(new Id(row.getString(1)), row.getLong(2), end, row.getLong(4), counters);
        });
    }

    @Override
    public void append(Interval interval, Checkpoint checkpoint) throws IOException {
        if (interval.number() - checkpoint.acknowledged() > capacity) {
            throw new IOException(file + " is full of intervals that no controller has taken");
        }
        Interval.Energy energy = interval.energy();
        transaction(unused -> {
            update(
                    "INSERT INTO intervals VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                    interval.number(),
                    interval.end().toEpochMilli(),
                    interval.length().toMillis(),
                    energy.importWh(),
                    energy.exportWh(),
                    energy.generationWh(),
                    energy.useWh(),
                    String.join(" ", interval.noteWords()),
                    interval.lines().stream()
                            .map(line -> line.id() + " " + line.sentWh() + " " + line.receivedWh())
                            .collect(Collectors.joining("\n")));
            update("DELETE FROM intervals WHERE number <= ?", interval.number() - capacity);
            update("DELETE FROM counters");
            for (Map.Entry<String, Long> counter : checkpoint.counters().entrySet()) {
                update("INSERT INTO counters VALUES (?, ?)", counter.getKey(), counter.getValue());
            }
            String sql = "UPDATE mark SET number = ?, end_ms = ?, receipted = ?";
            return update(sql, checkpoint.number(), checkpoint.end().toEpochMilli(), checkpoint.acknowledged());
        });
    }

    @Override
    public List<Interval> after(long number, int limit) throws IOException {
        return transaction(unused -> {
            try (PreparedStatement query =
                    database.prepareStatement("SELECT * FROM intervals WHERE number > ? ORDER BY number LIMIT ?")) {
                query.setLong(1, number);
                query.setInt(2, limit);
                var intervals = new ArrayList<Interval>();
                for (ResultSet row = query.executeQuery(); row.next(); ) {
                    intervals.add(interval(row));
                }
                return intervals;
            }
        });
    }

    @Override
    public void close() {
        try {
            database.close();
        } catch (SQLException e) {
            throw new UncheckedIOException(failure(file, e));
        }
    }

    private int prepare(Statement statement) throws SQLException, IOException {
        int format = statement.executeQuery("PRAGMA user_version").getInt(1);
        if (format > FORMAT) {
            throw new IOException(
                    file + " is of format " + format + ", but this Jonaki reads up to " + FORMAT + ". Upgrade it.");
        }
        for (String sql : format == 0 ? SCHEMA : List.<String>of()) {
            statement.execute(sql);
        }
        String verdict = statement.executeQuery("PRAGMA quick_check(1)").getString(1);
        if (!verdict.equals("ok")) {
            throw new SQLException(verdict, "", SQLiteErrorCode.SQLITE_CORRUPT.code);
        }
        return format;
    }

    private static Interval interval(ResultSet row) throws SQLException {
        var lines = new ArrayList<Interval.Line>();
        for (String line : row.getString("lines").lines().toList()) {
            String[] cells = line.split(" ", -1);
            lines.add(new Interval.Line(new Id(cells[0]), Long.parseLong(cells[1]), Long.parseLong(cells[2])));
        }
        Instant end = Instant.ofEpochMilli(row.getLong("end_ms"));
        Duration length = Duration.ofMillis(row.getLong("length_ms"));
        var energy = new Interval.Energy(
                row.getLong("import_wh"),
                row.getLong("export_wh"),
                row.getLong("generation_wh"),
                row.getLong("use_wh"));
        Set<Interval.Note> notes =
                Interval.Note.named(List.of(row.getString("notes").split(" ", -1)));
        return new Interval(row.getLong("number"), end, length, energy, notes, lines);
    }

    private int update(String sql, Object... values) throws SQLException {
        try (PreparedStatement statement = database.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setObject(i + 1, values[i]);
            }
            return statement.executeUpdate();
        }
    }

    /** By hand, as the driver loses track of a transaction that SQLite has rolled back on a full disk. */
    private <T> T transaction(Work<T> work) throws IOException {
        try (Statement control = database.createStatement()) {
            control.execute("BEGIN");
            try {
                T result = work.on(control);
                control.execute("COMMIT");
                return result;
            } catch (SQLException | IOException e) {
                try {
                    control.execute("ROLLBACK");
                } catch (SQLException alreadyRolledBack) {
                    e.addSuppressed(alreadyRolledBack);
                }
                throw e;
            }
        } catch (SQLException e) {
            throw failure(file, e);
        }
    }

    private static IOException failure(Path file, SQLException cause) {
        int code = cause.getErrorCode() & 0xFF;
        String message = file + ": " + cause.getMessage();
        return code == SQLiteErrorCode.SQLITE_CORRUPT.code || code == SQLiteErrorCode.SQLITE_NOTADB.code
                ? new DamagedStoreException(message, cause)
                : new IOException(message, cause);
    }
}
