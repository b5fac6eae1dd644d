package org.jonaki.server.history;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jonaki.input.CsvWriter;
import org.jonaki.protocol.text.RefusalException;

/** Writes the history as a series file: demand before shedding, and solar yield before curtailment. */
public final class SeriesExport {
    /** A longer gap suggests a wrong clock or a rebuilt plant. Only the longest part without such a gap is written. */
    private static final Duration MAX_GAP = Duration.ofDays(14);

    private static final Duration DAY = Duration.ofDays(1);
    private static final double MAX_YIELD = 1.5;

    private SeriesExport() {}

    /** A series may have no gaps, so a step that was not observed repeats the day before, or else the step before. */
    public static String toCsv(MetricStore metrics, MetricStore.Resolution step, Instant from, Instant to)
            throws IOException {
        NavigableMap<Instant, Map<String, Double>> observed = metrics.between(step, from, to);
        observed.values()
                .removeIf(values -> !values.containsKey(HistoryMetric.DEMAND_KW.key())
                        || !values.containsKey(HistoryMetric.PV_KW_PER_KWP.key()));
        NavigableMap<Instant, Map<String, Double>> rows = new TreeMap<>(longestRun(observed));
        if (rows.size() < 2) {
            throw RefusalException.conflict("api.too-little-history");
        }
        var csv = new CsvWriter().row("time", "load_kw", "pv_kw_per_kwp", "filled");
        for (Instant time = rows.firstKey(); !time.isAfter(rows.lastKey()); time = time.plus(step.length())) {
            boolean filled = !rows.containsKey(time);
            Map<String, Double> before = requireNonNull(rows.floorEntry(time)).getValue();
            Map<String, Double> values = filled ? rows.getOrDefault(time.minus(DAY), before) : before;
            rows.put(time, values);
            double loadKw = Math.max(0, HistoryPeriod.mean(values, HistoryMetric.DEMAND_KW));
            double kwPerKwp = Math.min(MAX_YIELD, Math.max(0, HistoryPeriod.mean(values, HistoryMetric.PV_KW_PER_KWP)));
            csv.row(time, CsvWriter.fixed(loadKw, 3), CsvWriter.fixed(kwPerKwp, 4), filled ? 1 : 0);
        }
        return csv.toString();
    }

    private static <T> SortedMap<Instant, T> longestRun(NavigableMap<Instant, T> observed) {
        var longest = new TreeMap<Instant, T>();
        var run = new TreeMap<Instant, T>();
        for (Map.Entry<Instant, T> row : observed.entrySet()) {
            run = !run.isEmpty() && row.getKey().isAfter(run.lastKey().plus(MAX_GAP)) ? new TreeMap<>() : run;
            run.put(row.getKey(), row.getValue());
            longest = run.size() >= longest.size() ? run : longest;
        }
        return longest;
    }
}
