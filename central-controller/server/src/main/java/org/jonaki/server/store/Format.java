package org.jonaki.server.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * One of the controller's SQLite files, and the steps by which it has grown.
 *
 * @param steps each takes the file from one format to the next. Once released, none may change
 */
public record Format(String file, List<String> steps) {
    /** What must not be lost. */
    public static final Format MAIN = new Format("jonaki.db", List.of(script("jonaki-1.sql"), script("jonaki-2.sql")));

    public static final Format HISTORY =
            new Format("history.db", List.of(script("history-1.sql"), script("history-2.sql")));
    public static final Format INFLUX = new Format("influx.db", List.of(script("influx-1.sql")));

    /** "JNKI", in the place that SQLite keeps for saying whose file it is. */
    private static final int APPLICATION = 0x4A4E4B49;

    void applyTo(Sql sql) throws IOException {
        int format = sql.query("PRAGMA user_version", row -> row.getInt(1)).get(0);
        if (format > 0
                && sql.query("PRAGMA application_id", row -> row.getInt(1)).get(0) != APPLICATION) {
            throw new IOException("it is not a file of any released Jonaki");
        }
        if (format > steps.size()) {
            throw new IOException(
                    "it is of format " + format + ", but this Jonaki reads up to " + steps.size() + ". Upgrade it.");
        }
        for (; format < steps.size(); format++) {
            String script = steps.get(format) + "PRAGMA application_id = " + APPLICATION + "; PRAGMA user_version = "
                    + (format + 1);
            sql.whole(() -> sql.script(script));
        }
    }

    private static String script(String name) {
        try (InputStream in = requireNonNull(Format.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
