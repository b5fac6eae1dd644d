package org.jonaki.server.store;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.trust.SecretFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;

/** One connection to one of the controller's SQLite files. Safe to use from any thread. */
public final class Sql implements AutoCloseable {
    public static final String FILE = Format.MAIN.file();

    private static final Logger LOG = LoggerFactory.getLogger(Sql.class);
    private static final int BUSY_MS = 5_000;
    private static final int CACHE_KIB = 32 * 1024;

    /** The write-ahead log shrinks to this after a large change. */
    private static final int LOG_BYTES = 32 << 20;

    private final Connection database;

    /** The texts are all in the code, so there are only so many. */
    private final Map<String, PreparedStatement> prepared = new HashMap<>();

    /** Makes one value of one row. */
    public interface Reader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** Some statements that belong together. */
    public interface Change {
        void make() throws IOException;
    }

    private Sql(Connection database) {
        this.database = database;
    }

    public static Sql open(Path folder) {
        return open(folder, Format.MAIN);
    }

    /** For a simulation. */
    public static Sql inMemory() {
        return inMemory(Format.MAIN);
    }

    /** For a file that control can do without. A damaged one is set aside, and where there can be none, memory stands in. */
    public static Sql openAnyhow(Path folder, Format format) {
        try {
            return open(folder, format);
        } catch (BadInputException e) {
            String why = String.valueOf(e.getMessage());
            File file = folder.resolve(format.file()).toFile();
            boolean setAside = why.matches(".*SQLITE_(CORRUPT|NOTADB).*") && file.renameTo(new File(file + ".damaged"));
            LOG.error(
                    "{}. {}",
                    why,
                    setAside
                            ? "It is kept as " + file.getName() + ".damaged, and begun anew"
                            : "What belongs there is not stored in this run");
            return setAside ? openAnyhow(folder, format) : inMemory(format);
        }
    }

    public static Sql inMemory(Format format) {
        try {
            var settings = new SQLiteConfig();
            settings.setGetGeneratedKeys(false);
            var opened = new Sql(settings.createConnection("jdbc:sqlite::memory:"));
            format.applyTo(opened);
            return opened;
        } catch (SQLException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Brings the file up to the present format. */
    public static Sql open(Path folder, Format format) {
        Path file = folder.resolve(format.file());
        var settings = new SQLiteConfig();
        settings.setJournalMode(SQLiteConfig.JournalMode.WAL);
        settings.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        settings.setBusyTimeout(BUSY_MS);
        settings.setGetGeneratedKeys(false);
        settings.setCacheSize(-CACHE_KIB);
        settings.setJournalSizeLimit(LOG_BYTES);
        try {
            // It holds the hashes of passwords, and SQLite gives its side files the same permissions.
            if (!Files.exists(file)) {
                SecretFile.write(file, "");
            }
            var opened = new Sql(settings.createConnection("jdbc:sqlite:" + file.toUri()));
            try {
                format.applyTo(opened);
                return opened;
            } catch (IOException e) {
                opened.close();
                throw e;
            }
        } catch (SQLException | IOException e) {
            throw new BadInputException(file + ": cannot be used: " + e.getMessage(), e);
        }
    }

    public synchronized <T> List<T> query(String sql, Reader<T> reader, Object... values) throws IOException {
        try (ResultSet found = bound(sql, List.of(values)).executeQuery()) {
            var rows = new ArrayList<T>();
            while (found.next()) {
                rows.add(reader.read(found));
            }
            return rows;
        } catch (SQLException e) {
            throw failure(sql, e);
        }
    }

    /** Returns how many rows it changed. */
    public int update(String sql, Object... values) throws IOException {
        return updateEach(sql, List.of(List.of(values)));
    }

    public synchronized int updateEach(String sql, List<List<Object>> rows) throws IOException {
        try {
            int changed = 0;
            for (List<Object> row : rows) {
                changed += bound(sql, row).executeUpdate();
            }
            return changed;
        } catch (SQLException e) {
            throw failure(sql, e);
        }
    }

    /** Makes all of a change or none. If SQLite has undone it already, as on a full disk, the rollback fails, and must not hide the cause. */
    public synchronized void whole(Change change) throws IOException {
        within("BEGIN IMMEDIATE", change);
    }

    /** Reads with no other connection's changes showing meanwhile. */
    public synchronized void atOneMoment(Change reading) throws IOException {
        within("BEGIN", reading);
    }

    /** Writes all that it holds, as of one moment, to a file that must be empty or absent. */
    public void copyTo(Path file) throws IOException {
        update("VACUUM INTO ?", file.toString());
    }

    private void within(String begin, Change change) throws IOException {
        script(begin);
        try {
            change.make();
            script("COMMIT");
        } catch (IOException | RuntimeException e) {
            try {
                script("ROLLBACK");
            } catch (IOException undone) {
                e.addSuppressed(undone);
            }
            throw e;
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

    synchronized void script(String statements) throws IOException {
        try (Statement statement = database.createStatement()) {
            statement.executeUpdate(statements);
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private PreparedStatement bound(String sql, List<Object> values) throws SQLException {
        PreparedStatement statement = prepared.get(sql);
        if (statement == null) {
            statement = database.prepareStatement(sql);
            prepared.put(sql, statement);
        }
        for (int place = 1; place <= values.size(); place++) {
            statement.setObject(place, values.get(place - 1));
        }
        return statement;
    }

    /** The driver may have closed a statement that failed. */
    private IOException failure(String sql, SQLException cause) {
        try (PreparedStatement spoilt = prepared.remove(sql)) {
            return new IOException(cause.getMessage(), cause);
        } catch (SQLException e) {
            return new IOException(cause.getMessage(), cause);
        }
    }
}
