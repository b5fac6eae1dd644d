package org.jonaki.billing;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jonaki.billing.rating.TariffVersions;
import org.jonaki.billing.rating.TimedInterval;
import org.jonaki.database.Database;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Intervals;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The meter intervals, and their daily totals. A meter is a CPU, or a line that has a meter of its own. */
public record MeterIntervalStore(Database database, ZoneId zone) {
    static final Interval.Energy NO_ENERGY = new Interval.Energy(0, 0, 0, 0);

    private static final Logger LOG = LoggerFactory.getLogger(MeterIntervalStore.class);
    private static final String LINE_PREFIX = "line:";
    private static final String SELECT_INTERVALS =
            "SELECT meter, s.series AS series_name, i.* FROM meter_series s JOIN meter_intervals i ON i.series = s.id ";

    private static final String UPSERT_DAY = """
            INSERT INTO meter_days VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, (SELECT max(id) FROM meter_intervals) - ?9)
            ON CONFLICT DO UPDATE SET import_wh = ?3, export_wh = ?4, generation_wh = ?5, use_wh = ?6, covered_ms = ?7, notes = ?8""";

    /** An interval never extends further than this from the day that it is totalled under. */
    private static final int REACH_DAYS = 20;

    /** {@code id} counts up in the order of arrival. */
    public record Row(long id, String meter, TimedInterval timed) {}

    /**
     * One meter's sums over one day or more.
     *
     * @param covered the time for which its counters could be read
     */
    public record DailyTotal(LocalDate day, Interval.Energy energy, Duration covered, Set<String> notes) {
        DailyTotal plus(DailyTotal other) {
            Interval.Energy more = other.energy;
            var allNotes = new TreeSet<>(notes);
            allNotes.addAll(other.notes);
            var sum = new Interval.Energy(
                    energy.importWh() + more.importWh(),
                    energy.exportWh() + more.exportWh(),
                    energy.generationWh() + more.generationWh(),
                    energy.useWh() + more.useWh());
            return new DailyTotal(day, sum, covered.plus(other.covered), allNotes);
        }
    }

    private record SeriesRow(long id, long through) {}

    public static String meterOfLine(Id line) {
        return LINE_PREFIX + line;
    }

    public static boolean isLine(String meter) {
        return meter.startsWith(LINE_PREFIX);
    }

    /** The notes from the CPU, and those that the controller adds. */
    public static List<String> notesOf(TimedInterval timed) {
        var notes = new ArrayList<>(timed.interval().noteWords());
        if (timed.retimed()) {
            notes.add("retimed");
        }
        if (!timed.isPlausible()) {
            notes.add("implausible");
        }
        return notes;
    }

    /** One meter's rows with ids above {@code after}, in order of arrival. */
    public List<Row> rows(String meter, long after, int limit) throws IOException {
        return select("WHERE meter = ? AND i.id > ? ORDER BY i.id LIMIT ?", meter, after, limit);
    }

    /** The same for all meters. */
    public List<Row> rows(long after, int limit) throws IOException {
        return select("WHERE i.id > ? ORDER BY i.id LIMIT ?", after, limit);
    }

    public List<DailyTotal> dailyTotals(String meter, LocalDate first, LocalDate last) throws IOException {
        String sql = "SELECT * FROM meter_days WHERE meter = ? AND day BETWEEN ? AND ? ORDER BY day";
        return database.query(sql, MeterIntervalStore::readDailyTotal, meter, first, last);
    }

    /** One meter's intervals that ended after this time. */
    public List<TimedInterval> since(String meter, Instant time) throws IOException {
        return since(meter, LocalDate.ofInstant(time, zone)).stream()
                .filter(one -> one.to().isAfter(time))
                .toList();
    }

    /** What all CPUs' loads used on each day that has readings. */
    public Map<LocalDate, Long> usedWh(YearMonth month) throws IOException {
        String sql = "SELECT day, sum(use_wh) FROM meter_days WHERE day BETWEEN ? AND ? GROUP BY day";
        return database.queryMap(
                sql, MeterIntervalStore::readDay, row -> row.getLong(2), month.atDay(1), month.atEndOfMonth());
    }

    /** The first day for which the meter has intervals. */
    public Optional<LocalDate> firstDay(String meter) throws IOException {
        String sql = "SELECT day FROM meter_days WHERE meter = ? ORDER BY day LIMIT 1";
        return database.queryFirst(sql, MeterIntervalStore::readDay, meter);
    }

    /** One meter's intervals of which any part fell on this day or later. */
    List<TimedInterval> since(String meter, LocalDate day) throws IOException {
        String sql = "SELECT coalesce(min(after_id), ?) FROM meter_days WHERE meter = ? AND day >= ?";
        long afterId = day.equals(TariffVersions.EARLIEST_DAY)
                ? 0
                : database.queryLong(sql, Long.MAX_VALUE, meter, day.minusDays(REACH_DAYS));
        Instant start = day.atStartOfDay(zone).toInstant();
        return intervals("WHERE meter = ? AND i.id > ? AND end_ms + moved_ms >= ?", meter, afterId, start)
                .toList();
    }

    /** How many numbers are absent from the series, as when a CPU had no room to keep them. */
    long countMissing() throws IOException {
        return database.queryLong(
                "SELECT total(gaps) FROM (SELECT max(number) - count(*) AS gaps FROM meter_intervals GROUP BY series) WHERE gaps > 0");
    }

    /** The end of the interval that arrived last, from any meter. */
    Optional<Instant> latest() throws IOException {
        return intervals("ORDER BY i.id DESC LIMIT 1").findFirst().map(TimedInterval::to);
    }

    /** Call in a transaction. Returns the intervals that were new. {@code items} must be numbered without a gap. */
    List<TimedInterval> store(String meter, Id name, List<Interval> items, Instant now) throws IOException {
        SeriesRow series = series(meter, name);
        long first = items.get(0).number();
        long last = items.get(items.size() - 1).number();
        var known = new HashMap<Long, TimedInterval>();
        intervals("WHERE s.id = ? AND number BETWEEN ? AND ?", series.id(), first - 1, last)
                .forEach(one -> known.put(one.interval().number(), one));
        Optional<TimedInterval> before =
                known.containsKey(first - 1) ? Optional.ofNullable(known.get(first - 1)) : latest(meter);
        var added = new ArrayList<TimedInterval>();
        for (Interval item : items) {
            TimedInterval timed = known.get(item.number());
            if (timed == null) {
                timed = TimedInterval.of(name, item, before, now);
                added.add(timed);
                insert(series.id(), timed);
            }
            before = Optional.of(timed);
        }

        addToDailyTotals(meter, added);
        return added;
    }

    /** The first earlier number that the CPU should send again. Call in the transaction that stored the batch. */
    OptionalLong firstMissingNumber(Intervals batch) throws IOException {
        SeriesRow series = series(batch.cpu().text(), batch.series());
        long first = batch.items().get(0).number();
        if (first > series.through() + 1) {
            if (!batch.earliest()) {
                return OptionalLong.of(series.through() + 1);
            }
            String message = "{} no longer has its intervals {} to {}, so any of them that are missing stay unbilled";
            LOG.warn(message, batch.cpu(), series.through() + 1, first - 1);
        }
        long through = batch.receipt().through();
        database.update("UPDATE meter_series SET through = max(through, ?) WHERE id = ?", through, series.id());
        return OptionalLong.empty();
    }

    private SeriesRow series(String meter, Id name) throws IOException {
        String sql = "SELECT id, through FROM meter_series WHERE meter = ? AND series = ?";
        List<SeriesRow> result = database.query(sql, row -> new SeriesRow(row.getLong(1), row.getLong(2)), meter, name);
        if (result.isEmpty()) {
            database.update("INSERT INTO meter_series VALUES (NULL, ?, ?, 0)", meter, name);
            return series(meter, name);
        }
        return result.get(0);
    }

    /** The meter's interval that arrived last. */
    public Optional<TimedInterval> latest(String meter) throws IOException {
        String lastOfSeries = "SELECT max(id) FROM meter_intervals WHERE series = t.id";
        String last = "SELECT max((" + lastOfSeries + ")) FROM meter_series t WHERE meter = ?";
        return intervals("WHERE i.id = (" + last + ")", meter).findFirst();
    }

    private Stream<TimedInterval> intervals(String clauses, Object... values) throws IOException {
        return select(clauses, values).stream().map(Row::timed);
    }

    private List<Row> select(String clauses, Object... values) throws IOException {
        return database.query(SELECT_INTERVALS + clauses, MeterIntervalStore::readRow, values);
    }

    private void addToDailyTotals(String meter, List<TimedInterval> added) throws IOException {
        var sums = new TreeMap<LocalDate, DailyTotal>();
        for (TimedInterval one : added) {
            boolean counts = one.isPlausible() && !one.interval().notes().contains(Interval.Note.SILENT);
            Interval.Energy energy = one.isPlausible() ? one.interval().energy() : NO_ENERGY;
            Duration covered = counts ? Duration.between(one.from(), one.to()) : Duration.ZERO;
            var day = new DailyTotal(one.day(zone), energy, covered, new TreeSet<>(notesOf(one)));
            // An agent's first interval after a start is empty, and is made before its clock is set.
            if (one.interval().energy().equals(NO_ENERGY)) {
                day.notes().removeAll(Set.of("unsure_time", "retimed"));
            }
            sums.merge(day.day(), day, DailyTotal::plus);
        }
        for (DailyTotal more : sums.values()) {
            DailyTotal day = dailyTotals(meter, more.day(), more.day()).stream().reduce(more, DailyTotal::plus);
            Interval.Energy energy = day.energy();
            database.update(
                    UPSERT_DAY,
                    meter,
                    day.day(),
                    energy.importWh(),
                    energy.exportWh(),
                    energy.generationWh(),
                    energy.useWh(),
                    day.covered().toMillis(),
                    String.join(" ", day.notes()),
                    added.size());
        }
    }

    private void insert(long series, TimedInterval timed) throws IOException {
        Interval one = timed.interval();
        long toMs = timed.to().toEpochMilli();
        database.update(
                "INSERT INTO meter_intervals VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                series,
                one.number(),
                one.end(),
                one.length().toMillis(),
                one.energy().importWh(),
                one.energy().exportWh(),
                one.energy().generationWh(),
                one.energy().useWh(),
                one.notes().isEmpty() ? "" : String.join(" ", one.noteWords()),
                toMs - one.end().toEpochMilli(),
                toMs - timed.from().toEpochMilli(),
                timed.steady());
    }

    private static Row readRow(ResultSet row) throws SQLException {
        Instant end = Instant.ofEpochMilli(row.getLong("end_ms"));
        Instant to = end.plusMillis(row.getLong("moved_ms"));
        Duration length = Duration.ofMillis(row.getLong("length_ms"));
        var notes = Interval.Note.named(readNotes(row));
        var interval = new Interval(row.getLong("number"), end, length, readEnergy(row), notes);
        var series = new Id(row.getString("series_name"));
        Instant from = to.minusMillis(row.getLong("span_ms"));
        var timed = new TimedInterval(series, interval, from, to, !to.equals(end), row.getBoolean("steady"));
        return new Row(row.getLong("id"), row.getString("meter"), timed);
    }

    private static DailyTotal readDailyTotal(ResultSet row) throws SQLException {
        Duration covered = Duration.ofMillis(row.getLong("covered_ms"));
        return new DailyTotal(readDay(row), readEnergy(row), covered, readNotes(row));
    }

    private static LocalDate readDay(ResultSet row) throws SQLException {
        return LocalDate.ofEpochDay(row.getLong("day"));
    }

    private static Interval.Energy readEnergy(ResultSet row) throws SQLException {
        return new Interval.Energy(
                row.getLong("import_wh"),
                row.getLong("export_wh"),
                row.getLong("generation_wh"),
                row.getLong("use_wh"));
    }

    private static Set<String> readNotes(ResultSet row) throws SQLException {
        String notes = row.getString("notes");
        return notes.isEmpty() ? Set.of() : new TreeSet<>(List.of(notes.split(" ", -1)));
    }
}
