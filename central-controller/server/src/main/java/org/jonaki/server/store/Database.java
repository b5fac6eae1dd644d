package org.jonaki.server.store;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Intervals;

/** The meter intervals and the audit trail, in SQLite. Safe to use from any thread. */
public final class Database implements IntervalBook, AuditTrail {
    /** The controller's own doings make room after this many entries, which is years of a usual village. */
    private static final int DEEDS_KEPT = 200_000;

    private final Sql sql;

    /** {@code id} counts up in the order of arrival. */
    public record Row(long id, Id series, Interval interval) {}

    public record Entry(long id, Deed deed) {}

    public Database(Sql sql) {
        this.sql = sql;
    }

    @Override
    public void add(List<Intervals> batches) throws IOException {
        List<List<Object>> rows = batches.stream()
                .flatMap(batch -> batch.items().stream().map(one -> values(batch, one)))
                .toList();
        sql.whole(() -> sql.updateEach(
                "INSERT OR IGNORE INTO meter_intervals VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", rows));
    }

    /** The first rows of one CPU whose id is above {@code after}. */
    public List<Row> intervals(Id cpu, long after, int most) throws IOException {
        return sql.query(
                "SELECT * FROM meter_intervals WHERE cpu = ? AND id > ? ORDER BY id LIMIT ?",
                Database::row,
                cpu.text(),
                after,
                most);
    }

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

    /** The last entries of the audit trail whose id is below {@code before}, the newest first. */
    public List<Entry> deeds(long before, int most) throws IOException {
        return sql.query("SELECT * FROM audit WHERE id < ? ORDER BY id DESC LIMIT ?", Database::entry, before, most);
    }

    private static List<Object> values(Intervals batch, Interval one) {
        return List.of(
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
