package org.jonaki.server.history;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.DoubleUnaryOperator;

/** The village's metrics over some days, by quarters of an hour. Time that was not observed adds nothing to a sum. */
public record HistoryPeriod(NavigableMap<Instant, Map<String, Double>> quarters, Instant end) {
    static final Duration STEP = MetricStore.Resolution.QUARTER.length();

    public static HistoryPeriod of(MetricStore metrics, Instant from, Instant to) throws IOException {
        return new HistoryPeriod(metrics.between(MetricStore.Resolution.QUARTER, from, to), to);
    }

    public HistoryPeriod part(Instant from, Instant to) {
        return new HistoryPeriod(quarters.subMap(from, true, to, false), end);
    }

    /** A metric times the hours for which it held: kWh from kW, litres from litres an hour. */
    public double integral(HistoryMetric metric) {
        return integral(metric, mean -> mean);
    }

    /** The same for a function of each quarter's mean. */
    public double integral(HistoryMetric metric, DoubleUnaryOperator part) {
        return quarters.entrySet().stream()
                .filter(quarter -> quarter.getValue().containsKey(metric.key()))
                .mapToDouble(quarter -> part.applyAsDouble(mean(quarter.getValue(), metric)) * hours(quarter.getKey()))
                .sum();
    }

    /** For how long the controller was in command. */
    public double observedHours() {
        return integral(HistoryMetric.BLACKOUT, mean -> 1);
    }

    /** Two blackouts within a quarter of an hour of each other may count as one. */
    public long blackouts() {
        return quarters.keySet().stream()
                .filter(start -> isDark(start) && !isDark(start.minus(STEP)))
                .count();
    }

    static double mean(Map<String, Double> quarter, HistoryMetric metric) {
        return quarter.getOrDefault(metric.key(), 0.0);
    }

    private boolean isDark(Instant start) {
        return mean(quarters.getOrDefault(start, Map.of()), HistoryMetric.BLACKOUT) > 0;
    }

    /** The last quarter may be under way. */
    private double hours(Instant start) {
        return (double) Math.min(STEP.toSeconds(), Duration.between(start, end).toSeconds()) / 3_600;
    }
}
