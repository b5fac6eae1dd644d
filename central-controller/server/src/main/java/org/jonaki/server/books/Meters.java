package org.jonaki.server.books;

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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.control.billing.Metered;
import org.jonaki.control.billing.Tariffs;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Intervals;
import org.jonaki.server.store.Sql;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The meter intervals, and their sums by day. A meter is a CPU, or a line that has its own. */
public final class Meters {
    static final Interval.Energy NO_ENERGY = new Interval.Energy(0, 0, 0, 0);

    private static final Logger LOG = LoggerFactory.getLogger(Meters.class);
    private static final String LINE = "line:";
    private static final String JOINED =
            "SELECT meter, s.series AS series_name, i.* FROM meter_series s JOIN meter_intervals i ON i.series = s.id ";

    private static final String PUT_DAY = """
            INSERT INTO meter_days VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, (SELECT max(id) FROM meter_intervals) - ?9)
            ON CONFLICT DO UPDATE SET import_wh = ?3, export_wh = ?4, generation_wh = ?5, use_wh = ?6, covered_ms = ?7, notes = ?8""";

    /** No interval reaches further from the day of its middle. */
    private static final int REACH_DAYS = 20;

    private final Sql sql;
    private final ZoneId zone;

    /** {@code id} counts up in the order of arrival. */
    public record Row(long id, String meter, Metered metered) {}

    /**
     * One meter's sums over one day or more.
     *
     * @param covered the time for which its counters could be read
     */
    public record Day(LocalDate day, Interval.Energy energy, Duration covered, Set<String> notes) {
        Day plus(Day other) {
            Interval.Energy more = other.energy;
            return new Day(
                    day,
                    new Interval.Energy(
                            energy.importWh() + more.importWh(),
                            energy.exportWh() + more.exportWh(),
                            energy.generationWh() + more.generationWh(),
                            energy.useWh() + more.useWh()),
                    covered.plus(other.covered),
                    other.notes.isEmpty()
                            ? notes
                            : Stream.concat(notes.stream(), other.notes.stream())
                                    .collect(Collectors.toCollection(TreeSet::new)));
        }
    }

    private record Series(long id, long through) {}

    Meters(Sql sql, ZoneId zone) {
        this.sql = sql;
        this.zone = zone;
    }

    public static String ofLine(Id line) {
        return LINE + line;
    }

    public static boolean isLine(String meter) {
        return meter.startsWith(LINE);
    }

    /** The words for all that is odd about an interval. */
    public static List<String> notesOf(Metered metered) {
        var notes = new ArrayList<>(metered.interval().noteWords());
        if (metered.retimed()) {
            notes.add("retimed");
        }
        if (!metered.isPlausible()) {
            notes.add("implausible");
        }
        return notes;
    }

    /** The first rows of one meter whose id is above {@code after}. */
    public List<Row> rows(String meter, long after, int most) throws IOException {
        return sql.query(
                JOINED + "WHERE meter = ? AND i.id > ? ORDER BY i.id LIMIT ?", Meters::row, meter, after, most);
    }

    /** The same of all meters. */
    public List<Row> rows(long after, int most) throws IOException {
        return sql.query(JOINED + "WHERE i.id > ? ORDER BY i.id LIMIT ?", Meters::row, after, most);
    }

    public List<Day> days(String meter, LocalDate first, LocalDate last) throws IOException {
        return sql.query(
                "SELECT * FROM meter_days WHERE meter = ? AND day BETWEEN ? AND ? ORDER BY day",
                Meters::day,
                meter,
                first.toEpochDay(),
                last.toEpochDay());
    }

    /** Those of one meter that ended after this time. */
    public List<Metered> since(String meter, Instant time) throws IOException {
        return since(meter, LocalDate.ofInstant(time, zone)).stream()
                .filter(one -> one.to().isAfter(time))
                .toList();
    }

    /** What all CPUs' loads used on each day that has readings. */
    public Map<LocalDate, Long> usedWh(YearMonth month) throws IOException {
        return sql
                .query(
                        "SELECT day, sum(use_wh) FROM meter_days WHERE day BETWEEN ? AND ? GROUP BY day",
                        row -> Map.entry(LocalDate.ofEpochDay(row.getLong(1)), row.getLong(2)),
                        month.atDay(1).toEpochDay(),
                        month.atEndOfMonth().toEpochDay())
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** The first day that it metered. */
    public Optional<LocalDate> firstDay(String meter) throws IOException {
        return sql
                .query(
                        "SELECT day FROM meter_days WHERE meter = ? ORDER BY day LIMIT 1",
                        row -> LocalDate.ofEpochDay(row.getLong(1)),
                        meter)
                .stream()
                .findFirst();
    }

    /** Those of which any part fell on this day or later. */
    List<Metered> since(String meter, LocalDate day) throws IOException {
        long afterId = day.equals(Tariffs.ALWAYS)
                ? 0
                : sql.query(
                                "SELECT coalesce(min(after_id), ?) FROM meter_days WHERE meter = ? AND day >= ?",
                                row -> row.getLong(1),
                                Long.MAX_VALUE,
                                meter,
                                day.toEpochDay() - REACH_DAYS)
                        .get(0);
        return sql.query(
                JOINED + "WHERE meter = ? AND i.id > ? AND end_ms + moved_ms >= ?",
                found -> row(found).metered(),
                meter,
                afterId,
                day.atStartOfDay(zone).toInstant().toEpochMilli());
    }

    /** How many numbers are absent from the series, as when a CPU had no room to keep them. */
    long missing() throws IOException {
        return sql.query(
                        "SELECT total(gaps) FROM (SELECT max(number) - count(*) AS gaps FROM meter_intervals GROUP BY series) WHERE gaps > 0",
                        row -> row.getLong(1))
                .get(0);
    }

    /** When the interval ended that came last. */
    Optional<Instant> latest() throws IOException {
        return sql
                .query(
                        JOINED + "ORDER BY i.id DESC LIMIT 1",
                        found -> row(found).metered().to())
                .stream()
                .findFirst();
    }

    /** Returns those that are new. To be part of a whole change. {@code items} are numbered without a gap. */
    List<Metered> store(String meter, Id name, List<Interval> items, Instant now) throws IOException {
        Series series = series(meter, name);
        long first = items.get(0).number();
        long last = items.get(items.size() - 1).number();
        var known = new HashMap<Long, Metered>();
        sql.query(JOINED + "WHERE s.id = ? AND number BETWEEN ? AND ?", Meters::row, series.id(), first - 1, last)
                .forEach(row -> known.put(row.metered().interval().number(), row.metered()));
        Optional<Metered> before =
                known.containsKey(first - 1) ? Optional.ofNullable(known.get(first - 1)) : latest(meter);
        var fresh = new ArrayList<Metered>();
        for (Interval item : items) {
            Metered metered = known.get(item.number());
            if (metered == null) {
                metered = Metered.of(name, item, before, now);
                fresh.add(metered);
            }
            before = Optional.of(metered);
        }
        sql.updateEach(
                "INSERT INTO meter_intervals VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                fresh.stream().map(one -> values(series.id(), one)).toList());
        addToDays(meter, fresh);
        return fresh;
    }

    /** The first earlier number that is missing, once a batch is stored. To be part of the same change. */
    OptionalLong wanted(Intervals batch) throws IOException {
        Series series = series(batch.cpu().text(), batch.series());
        long first = batch.items().get(0).number();
        if (first > series.through() + 1) {
            if (!batch.earliest()) {
                return OptionalLong.of(series.through() + 1);
            }
            LOG.warn(
                    "{} no longer has its intervals {} to {}, so any of them that are missing stay unbilled",
                    batch.cpu(),
                    series.through() + 1,
                    first - 1);
        }
        sql.update(
                "UPDATE meter_series SET through = max(through, ?) WHERE id = ?",
                batch.receipt().through(),
                series.id());
        return OptionalLong.empty();
    }

    private Series series(String meter, Id name) throws IOException {
        List<Series> found = sql.query(
                "SELECT id, through FROM meter_series WHERE meter = ? AND series = ?",
                row -> new Series(row.getLong(1), row.getLong(2)),
                meter,
                name.text());
        if (found.isEmpty()) {
            sql.update("INSERT INTO meter_series VALUES (NULL, ?, ?, 0)", meter, name.text());
            return series(meter, name);
        }
        return found.get(0);
    }

    /** The one that came last. */
    public Optional<Metered> latest(String meter) throws IOException {
        return sql
                .query(
                        JOINED
                                + "WHERE i.id = (SELECT max((SELECT max(id) FROM meter_intervals WHERE series = t.id)) FROM meter_series t WHERE meter = ?)",
                        found -> row(found).metered(),
                        meter)
                .stream()
                .findFirst();
    }

    private void addToDays(String meter, List<Metered> fresh) throws IOException {
        var sums = new TreeMap<LocalDate, Day>();
        for (Metered one : fresh) {
            boolean counts = one.isPlausible() && !one.interval().notes().contains(Interval.Note.SILENT);
            var day = new Day(
                    one.day(zone),
                    one.isPlausible() ? one.interval().energy() : NO_ENERGY,
                    counts ? Duration.between(one.from(), one.to()) : Duration.ZERO,
                    new TreeSet<>(notesOf(one)));
            // Every run's first interval is empty, and made before the time is known.
            if (one.interval().energy().equals(NO_ENERGY)) {
                day.notes().removeAll(Set.of("unsure_time", "retimed"));
            }
            sums.merge(day.day(), day, Day::plus);
        }
        for (Day more : sums.values()) {
            Day day = days(meter, more.day(), more.day()).stream().reduce(more, Day::plus);
            Interval.Energy energy = day.energy();
            sql.update(
                    PUT_DAY,
                    meter,
                    day.day().toEpochDay(),
                    energy.importWh(),
                    energy.exportWh(),
                    energy.generationWh(),
                    energy.useWh(),
                    day.covered().toMillis(),
                    String.join(" ", day.notes()),
                    fresh.size());
        }
    }

    private static List<Object> values(long series, Metered metered) {
        Interval one = metered.interval();
        long toMs = metered.to().toEpochMilli();
        return List.of(
                series,
                one.number(),
                one.end().toEpochMilli(),
                one.length().toMillis(),
                one.energy().importWh(),
                one.energy().exportWh(),
                one.energy().generationWh(),
                one.energy().useWh(),
                one.notes().isEmpty() ? "" : String.join(" ", one.noteWords()),
                toMs - one.end().toEpochMilli(),
                toMs - metered.from().toEpochMilli(),
                metered.steady());
    }

    private static Row row(ResultSet found) throws SQLException {
        Instant end = Instant.ofEpochMilli(found.getLong("end_ms"));
        Instant to = end.plusMillis(found.getLong("moved_ms"));
        var interval = new Interval(
                found.getLong("number"),
                end,
                Duration.ofMillis(found.getLong("length_ms")),
                energy(found),
                Interval.Note.named(words(found)));
        return new Row(
                found.getLong("id"),
                found.getString("meter"),
                new Metered(
                        new Id(found.getString("series_name")),
                        interval,
                        to.minusMillis(found.getLong("span_ms")),
                        to,
                        !to.equals(end),
                        found.getBoolean("steady")));
    }

    private static Day day(ResultSet found) throws SQLException {
        return new Day(
                LocalDate.ofEpochDay(found.getLong("day")),
                energy(found),
                Duration.ofMillis(found.getLong("covered_ms")),
                words(found));
    }

    private static Interval.Energy energy(ResultSet found) throws SQLException {
        return new Interval.Energy(
                found.getLong("import_wh"),
                found.getLong("export_wh"),
                found.getLong("generation_wh"),
                found.getLong("use_wh"));
    }

    private static Set<String> words(ResultSet found) throws SQLException {
        String notes = found.getString("notes");
        return notes.isEmpty() ? Set.of() : new TreeSet<>(List.of(notes.split(" ", -1)));
    }
}
