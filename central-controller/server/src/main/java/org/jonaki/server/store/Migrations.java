package org.jonaki.server.store;

import java.io.IOException;
import java.util.List;

/** The formats of the controller's SQLite file. */
final class Migrations {
    /** Each takes the file from one format to the next. Once released, none may change. */
    private static final List<String> SCRIPTS = List.of("""
            CREATE TABLE meter_intervals (
              id INTEGER PRIMARY KEY, cpu TEXT NOT NULL, series TEXT NOT NULL, number INTEGER NOT NULL,
              end_ms INTEGER NOT NULL, length_ms INTEGER NOT NULL, import_wh INTEGER NOT NULL,
              export_wh INTEGER NOT NULL, generation_wh INTEGER NOT NULL, use_wh INTEGER NOT NULL, notes TEXT NOT NULL,
              UNIQUE (cpu, series, number));
            CREATE INDEX meter_intervals_by_cpu ON meter_intervals (cpu, id)""", """
            CREATE TABLE audit (
              id INTEGER PRIMARY KEY, time_ms INTEGER NOT NULL, person INTEGER NOT NULL, who TEXT NOT NULL,
              what TEXT NOT NULL, why TEXT NOT NULL);
            CREATE INDEX audit_by_person ON audit (person, id)""", """
            CREATE TABLE people (name TEXT PRIMARY KEY, role TEXT NOT NULL, password_hash TEXT NOT NULL);
            CREATE TABLE sessions (
              digest TEXT PRIMARY KEY, person TEXT NOT NULL, stamp TEXT NOT NULL, expires_ms INTEGER NOT NULL);
            CREATE TABLE tokens (
              name TEXT PRIMARY KEY, role TEXT NOT NULL, digest TEXT NOT NULL UNIQUE, made_ms INTEGER NOT NULL);
            CREATE TABLE join_codes (
              digest TEXT PRIMARY KEY, expires_ms INTEGER NOT NULL, cpu TEXT NOT NULL, replaces INTEGER NOT NULL,
              scan TEXT NOT NULL, made_by TEXT NOT NULL, used INTEGER NOT NULL);
            CREATE TRIGGER codes_end_with_their_person AFTER DELETE ON people
              BEGIN DELETE FROM join_codes WHERE made_by = old.name AND NOT used; END;
            CREATE TRIGGER codes_end_with_their_role AFTER INSERT ON people
              WHEN new.role NOT IN ('technician', 'administrator')
              BEGIN DELETE FROM join_codes WHERE made_by = new.name AND NOT used; END;
            CREATE TRIGGER codes_end_with_their_token AFTER DELETE ON tokens
              BEGIN DELETE FROM join_codes WHERE made_by = 'token:' || old.name AND NOT used; END;
            CREATE TABLE cpus (
              id TEXT PRIMARY KEY, state TEXT NOT NULL, key_name TEXT NOT NULL, joined_ms INTEGER NOT NULL,
              scan TEXT NOT NULL, approval TEXT NOT NULL, inventory TEXT NOT NULL);
            CREATE TABLE cpu_settings (
              cpu TEXT NOT NULL, version INTEGER NOT NULL, text TEXT NOT NULL, PRIMARY KEY (cpu, version));
            CREATE TABLE trials (
              id INTEGER PRIMARY KEY, cpu TEXT NOT NULL, time_ms INTEGER NOT NULL, who TEXT NOT NULL,
              version INTEGER NOT NULL, checks TEXT NOT NULL);
            CREATE INDEX trials_by_cpu ON trials (cpu, id)""");

    private Migrations() {}

    static void applyTo(Sql sql) throws IOException {
        int format = sql.query("PRAGMA user_version", row -> row.getInt(1)).get(0);
        if (format > SCRIPTS.size()) {
            throw new IOException(
                    "it is of format " + format + ", but this Jonaki reads up to " + SCRIPTS.size() + ". Upgrade it.");
        }
        for (; format < SCRIPTS.size(); format++) {
            String script = SCRIPTS.get(format) + "; PRAGMA user_version = " + (format + 1);
            sql.whole(() -> sql.script(script));
        }
    }
}
