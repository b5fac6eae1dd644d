package org.jonaki.database;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.trust.SecretFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.Function;
import org.sqlite.SQLiteConfig;

/**
 * One connection to one of the controller's SQLite files. Safe to use from any thread.
 *
 * <p>A statement's values may include an {@link Id}, an enum (stored as its word), an {@link Instant} (milliseconds since
 * 1970), a {@link LocalDate} (days since 1970) and a {@link YearMonth} (such as 202604).
 */
public final class Database implements AutoCloseable {
    public static final String MAIN_FILE = DatabaseSchema.MAIN.file();

    private static final Logger LOG = LoggerFactory.getLogger(Database.class);
    private static final int BUSY_TIMEOUT_MS = 5_000;
    private static final int CACHE_KIB = 32 * 1024;

    /** The write-ahead log shrinks to this after a large change. */
    private static final int WAL_LIMIT_BYTES = 32 << 20;

    private final Connection connection;

    /** Bounded, because all SQL text is in the code. */
    private final Map<String, PreparedStatement> prepared = new HashMap<>();

    /** Turns the current row into a value. */
    public interface RowMapper<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** The statements of one transaction. */
    public interface Work {
        void run() throws IOException;
    }

    /** For the migration of the audit trail: turns an English sentence of format 1 into a stored text. */
    private static final class CodedTextFunction extends Function {
        @Override
        protected void xFunc() throws SQLException {
            result(StoredText.write(FormatOneText.parse(value_text(0))));
        }
    }

    private Database(SQLiteConfig settings, String location, DatabaseSchema schema) throws SQLException, IOException {
        settings.setGetGeneratedKeys(false);
        connection = settings.createConnection("jdbc:sqlite:" + location);
        Function.create(connection, "coded_text", new CodedTextFunction());
        try {
            schema.migrate(this);
        } catch (IOException e) {
            connection.close();
            throw e;
        }
    }

    public static Database open(Path folder) {
        return open(folder, DatabaseSchema.MAIN);
    }

    /** For a simulation. */
    public static Database inMemory() {
        return inMemory(DatabaseSchema.MAIN);
    }

    /** For a file that control can run without. A damaged file is set aside. If no file can be made, memory is used. */
    public static Database openOrRecover(Path folder, DatabaseSchema schema) {
        try {
            return open(folder, schema);
        } catch (BadInputException e) {
            String reason = String.valueOf(e.getMessage());
            File file = folder.resolve(schema.file()).toFile();
            boolean setAside =
                    reason.matches(".*SQLITE_(CORRUPT|NOTADB).*") && file.renameTo(new File(file + ".damaged"));
            String outcome = setAside
                    ? "It is kept as " + file.getName() + ".damaged, and begun anew"
                    : "What belongs there is not stored in this run";
            LOG.error("{}. {}", reason, outcome);
            return setAside ? openOrRecover(folder, schema) : inMemory(schema);
        }
    }

    public static Database inMemory(DatabaseSchema schema) {
        try {
            return new Database(new SQLiteConfig(), ":memory:", schema);
        } catch (SQLException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Migrates the file to the current format. */
    public static Database open(Path folder, DatabaseSchema schema) {
        Path file = folder.resolve(schema.file());
        var settings = new SQLiteConfig();
        settings.setJournalMode(SQLiteConfig.JournalMode.WAL);
        settings.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        settings.setBusyTimeout(BUSY_TIMEOUT_MS);
        settings.setCacheSize(-CACHE_KIB);
        settings.setJournalSizeLimit(WAL_LIMIT_BYTES);
        try {
            // It holds the hashes of passwords, and SQLite gives its side files the same permissions.
            if (!Files.exists(file)) {
                SecretFile.write(file, "");
            }
            return new Database(settings, file.toUri().toString(), schema);
        } catch (SQLException | IOException e) {
            throw new BadInputException(file + ": cannot be used: " + e.getMessage(), e);
        }
    }

    public synchronized <T> List<T> query(String sql, RowMapper<T> mapper, Object... values) throws IOException {
        try (ResultSet result = bind(sql, List.of(values)).executeQuery()) {
            var rows = new ArrayList<T>();
            while (result.next()) {
                rows.add(mapper.read(result));
            }
            return rows;
        } catch (SQLException e) {
            throw failure(sql, e);
        }
    }

    public <T> Optional<T> queryFirst(String sql, RowMapper<T> mapper, Object... values) throws IOException {
        return query(sql, mapper, values).stream().findFirst();
    }

    /** For a query that always gives one number, such as a count. */
    public long queryLong(String sql, Object... values) throws IOException {
        return query(sql, row -> row.getLong(1), values).get(0);
    }

    /** In the order of the rows. Of two rows with one key, the later wins. */
    public <K, V> Map<K, V> queryMap(String sql, RowMapper<K> key, RowMapper<V> value, Object... values)
            throws IOException {
        var map = new LinkedHashMap<K, V>();
        query(sql, row -> Map.entry(key.read(row), value.read(row)), values)
                .forEach(entry -> map.put(entry.getKey(), entry.getValue()));
        return map;
    }

    /** Returns how many rows it changed. */
    public int update(String sql, Object... values) throws IOException {
        return updateEach(sql, List.of(List.of(values)));
    }

    public synchronized int updateEach(String sql, List<List<Object>> rows) throws IOException {
        try {
            int changed = 0;
            for (List<Object> row : rows) {
                changed += bind(sql, row).executeUpdate();
            }
            return changed;
        } catch (SQLException e) {
            throw failure(sql, e);
        }
    }

    /** Commits all of the work, or none of it. Transactions do not nest. */
    public synchronized void inTransaction(Work work) throws IOException {
        runTransaction("BEGIN IMMEDIATE", work);
    }

    /** Reads a consistent state: changes by other connections do not show meanwhile. */
    public synchronized void inReadTransaction(Work reading) throws IOException {
        runTransaction("BEGIN", reading);
    }

    /** Writes a consistent copy to a file that is empty or absent. */
    public void copyTo(Path file) throws IOException {
        update("VACUUM INTO ?", file.toString());
    }

    private void runTransaction(String begin, Work work) throws IOException {
        executeScript(begin);
        try {
            work.run();
            executeScript("COMMIT");
        } catch (IOException | RuntimeException e) {
            try {
                executeScript("ROLLBACK");
            } catch (IOException rollbackFailure) {
                // On a full disk SQLite has rolled back already, which must not hide the cause.
                e.addSuppressed(rollbackFailure);
            }
            throw e;
        }
    }

    @Override
    public synchronized void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    synchronized void executeScript(String statements) throws IOException {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(statements);
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private PreparedStatement bind(String sql, List<Object> values) throws SQLException {
        PreparedStatement statement = prepared.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            prepared.put(sql, statement);
        }
        for (int index = 1; index <= values.size(); index++) {
            statement.setObject(index, toColumn(values.get(index - 1)));
        }
        return statement;
    }

    /** How every table stores these types. */
    private static Object toColumn(Object value) {
        if (value instanceof Instant time) {
            return time.toEpochMilli();
        }
        if (value instanceof LocalDate day) {
            return day.toEpochDay();
        }
        if (value instanceof YearMonth month) {
            return 100 * month.getYear() + month.getMonthValue();
        }
        if (value instanceof Enum<?> constant) {
            return Spelling.word(constant);
        }
        return value instanceof Id id ? id.text() : value;
    }

    /** The driver may have closed a statement that failed. */
    private IOException failure(String sql, SQLException cause) {
        try (PreparedStatement failed = prepared.remove(sql)) {
            return new IOException(cause.getMessage(), cause);
        } catch (SQLException e) {
            return new IOException(cause.getMessage(), cause);
        }
    }
}
