package org.jonaki.server.history;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jonaki.database.Database;

/** The village's metrics as means over minutes, quarters of an hour and hours. A fixed number of each is kept. */
public final class MetricStore {
    private final Database database;
    private final Map<HistoryMetric, DoubleSummaryStatistics> pending = new EnumMap<>(HistoryMetric.class);
    private Instant minute = Instant.EPOCH;
    private int flushes;

    /** The length of a mean, and for how many days such means are kept. */
    public enum Resolution {
        MINUTE(Duration.ofMinutes(1), 14),
        QUARTER(Duration.ofMinutes(15), 400),
        HOUR(Duration.ofHours(1), 3_660);

        private final long seconds;
        private final long kept;

        Resolution(Duration length, int days) {
            seconds = length.toSeconds();
            kept = days * 86_400L / seconds;
        }

        public Duration length() {
            return Duration.ofSeconds(seconds);
        }
    }

    public MetricStore(Database database) {
        this.database = database;
    }

    /** Writes when a minute is over, and may then wait on the disk. A minute that cannot be written is lost. */
    public synchronized void add(Instant time, Map<HistoryMetric, Double> values) throws IOException {
        Instant start = time.truncatedTo(ChronoUnit.MINUTES);
        if (!start.equals(minute)) {
            flush();
            minute = start;
        }
        values.forEach((metric, value) -> pending.computeIfAbsent(metric, first -> new DoubleSummaryStatistics())
                .accept(value));
    }

    public synchronized void flush() throws IOException {
        var rows = new ArrayList<List<Object>>();
        for (Resolution step : Resolution.values()) {
            long start = Math.floorDiv(minute.getEpochSecond(), step.seconds) * step.seconds;
            pending.forEach((metric, sum) ->
                    rows.add(List.of(step.seconds, start, metric.key(), sum.getCount(), sum.getSum())));
        }
        pending.clear();
        database.inTransaction(() -> database.updateEach(
                "INSERT INTO means VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET samples = samples + excluded.samples, sum = sum + excluded.sum",
                rows));
        if (flushes++ % 1_440 == 0) {
            prune();
        }
    }

    /** The means from {@code from} to before {@code to}, by the start of each step and then by metric key. */
    public NavigableMap<Instant, Map<String, Double>> between(Resolution step, Instant from, Instant to)
            throws IOException {
        var means = new TreeMap<Instant, Map<String, Double>>();
        database.query(
                "SELECT start_s, figure, sum / samples FROM means WHERE step_s = ? AND start_s >= ? AND start_s < ?",
                row -> means.computeIfAbsent(Instant.ofEpochSecond(row.getLong(1)), first -> new TreeMap<>())
                                .put(row.getString(2), row.getDouble(3))
                        == null,
                step.seconds,
                from.getEpochSecond(),
                to.getEpochSecond());
        return means;
    }

    /** By count and not by age, so that a clock which jumps ahead deletes nothing. */
    void prune() throws IOException {
        for (Resolution step : Resolution.values()) {
            database.update("""
                    DELETE FROM means WHERE step_s = ?1 AND start_s <=
                    (SELECT DISTINCT start_s FROM means WHERE step_s = ?1 ORDER BY start_s DESC LIMIT 1 OFFSET ?2)""", step.seconds, step.kept);
        }
    }
}
