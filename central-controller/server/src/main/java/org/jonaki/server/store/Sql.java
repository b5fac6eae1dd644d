package org.jonaki.server.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.trust.SecretFile;
import org.sqlite.SQLiteConfig;

/** One connection to the controller's SQLite file. Safe to use from any thread. */
public final class Sql implements AutoCloseable {
    public static final String FILE = "jonaki.db";

    private static final int BUSY_MS = 5_000;

    private final Connection database;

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

    /** Brings the file up to the present format. */
    public static Sql open(Path folder) {
        Path file = folder.resolve(FILE);
        var settings = new SQLiteConfig();
        settings.setJournalMode(SQLiteConfig.JournalMode.WAL);
        settings.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        settings.setBusyTimeout(BUSY_MS);
        try {
            // It holds the hashes of passwords, and SQLite gives its side files the same permissions.
            if (!Files.exists(file)) {
                SecretFile.write(file, "");
            }
            var opened = new Sql(settings.createConnection("jdbc:sqlite:" + file.toUri()));
            try {
                Migrations.applyTo(opened);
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
        try (PreparedStatement query = database.prepareStatement(sql)) {
            bind(query, List.of(values));
            var rows = new ArrayList<T>();
            for (ResultSet found = query.executeQuery(); found.next(); ) {
                rows.add(reader.read(found));
            }
            return rows;
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Returns how many rows it changed. */
    public int update(String sql, Object... values) throws IOException {
        return updateEach(sql, List.of(List.of(values)));
    }

    public synchronized int updateEach(String sql, List<List<Object>> rows) throws IOException {
        try (PreparedStatement update = database.prepareStatement(sql)) {
            for (List<Object> row : rows) {
                bind(update, row);
                update.addBatch();
            }
            return IntStream.of(update.executeBatch()).sum();
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Makes all of a change or none. If SQLite has undone it already, as on a full disk, the rollback fails, and must not hide the cause. */
    public synchronized void whole(Change change) throws IOException {
        script("BEGIN IMMEDIATE");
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

    private static void bind(PreparedStatement statement, List<Object> values) throws SQLException {
        for (int place = 1; place <= values.size(); place++) {
            statement.setObject(place, values.get(place - 1));
        }
    }
}
