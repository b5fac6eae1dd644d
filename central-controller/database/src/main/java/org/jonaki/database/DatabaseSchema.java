package org.jonaki.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * One of the controller's SQLite files, and its migrations.
 *
 * @param migrations each takes the file from one format to the next. A released one must never change
 */
public record DatabaseSchema(String file, List<String> migrations) {
    /** Users, CPUs, billing and the audit trail: the data that must not be lost. */
    public static final DatabaseSchema MAIN = new DatabaseSchema(
            "jonaki.db", List.of(script("jonaki-1.sql"), script("jonaki-2.sql"), script("jonaki-3.sql")));

    public static final DatabaseSchema HISTORY =
            new DatabaseSchema("history.db", List.of(script("history-1.sql"), script("history-2.sql")));
    public static final DatabaseSchema INFLUX = new DatabaseSchema("influx.db", List.of(script("influx-1.sql")));

    /** "JNKI", which marks a SQLite file as Jonaki's. */
    private static final int APPLICATION_ID = 0x4A4E4B49;

    void migrate(Database database) throws IOException {
        int format = (int) database.queryLong("PRAGMA user_version");
        if (format > 0 && database.queryLong("PRAGMA application_id") != APPLICATION_ID) {
            throw new IOException("it is not a file of any released Jonaki");
        }
        if (format > migrations.size()) {
            throw new IOException("it is of format " + format + ", but this Jonaki reads up to " + migrations.size()
                    + ". Upgrade it.");
        }
        for (; format < migrations.size(); format++) {
            String script = migrations.get(format) + "PRAGMA application_id = " + APPLICATION_ID
                    + "; PRAGMA user_version = " + (format + 1);
            database.inTransaction(() -> database.executeScript(script));
        }
    }

    static String script(String name) {
        try (InputStream in = requireNonNull(DatabaseSchema.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
