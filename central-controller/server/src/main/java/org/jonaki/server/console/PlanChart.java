package org.jonaki.server.console;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jonaki.optimizer.Plan;
import org.jonaki.protocol.Id;
import org.jonaki.server.history.HistoryMetric;
import org.jonaki.server.history.MetricStore;

/** The last day as it was measured, and the next two as the plan expects them. */
final class PlanChart extends PageView {
    static final Duration PAST = Duration.ofDays(1);

    private final Instant now;
    private final Map<Instant, Map<String, Double>> measured;
    private final NavigableMap<Instant, Plan.Expectation> expected = new TreeMap<>();
    private final NavigableMap<Instant, Plan.Step> steps = new TreeMap<>();

    PlanChart(ConsolePage page, MetricStore metrics) throws IOException {
        super(page);
        now = TimeSeriesChart.quarterOf(page.time());
        measured = metrics.between(MetricStore.Resolution.QUARTER, now.minus(PAST), page.time());
        snapshot.dispatch().plan().ifPresent(plan -> {
            plan.expectations().forEach(expectation -> expected.put(expectation.start(), expectation));
            plan.schedule().forEach(step -> steps.put(TimeSeriesChart.quarterOf(step.start()), step));
        });
        expected.headMap(now).clear();
        steps.headMap(now).clear();
    }

    String json() {
        Instant end = expected.isEmpty() ? page.time() : expected.lastKey();
        TimeSeriesChart chart =
                TimeSeriesChart.ofQuarters(page, now.minus(PAST), end).forecastFrom(page.time());
        if (site.curtailableKw() > 0) {
            var sunKw = addBand(chart, "sun", Plan.Expectation::renewables);
            chart.line("sun", LineStyle.AREA, measuredThen(HistoryMetric.PV_KW_PER_KWP, site.curtailableKw(), sunKw));
        }
        if (!site.dispatchables().isEmpty()) {
            var gensetKw = at(steps, step -> sum(step.dispatch().gensetKw()));
            chart.line("genset", LineStyle.STEPS, measuredThen(HistoryMetric.GENSET_KW, 1, gensetKw));
        }
        if (!snapshot.externalBreakers().isEmpty()) {
            var importKw = at(steps, step -> sum(step.dispatch().gridKw()));
            chart.line("grid", LineStyle.DOTTED, measuredThen(HistoryMetric.IMPORT_KW, 1, importKw));
        }
        var demandKw = addBand(chart, "village", Plan.Expectation::demand);
        chart.line("village", LineStyle.LINE, measuredThen(HistoryMetric.DEMAND_KW, 1, demandKw));
        if (site.storageKwh() > 0) {
            var socPercent = at(steps, step -> 100 * step.storedKwh() / site.storageKwh());
            chart.line("battery", LineStyle.DASHED, measuredThen(HistoryMetric.BATTERY_SOC, 100, socPercent));
        }
        return chart.json();
    }

    /** Draws the spread of a forecast, and returns its mean. */
    private Function<Instant, OptionalDouble> addBand(
            TimeSeriesChart chart, String kind, Function<Plan.Expectation, Plan.Band> band) {
        chart.line(kind, LineStyle.LOW, at(expected, step -> band.apply(step).lowKw()));
        chart.line(kind, LineStyle.HIGH, at(expected, step -> band.apply(step).highKw()));
        return at(expected, step -> band.apply(step).meanKw());
    }

    /** What was measured, and after it what is expected. */
    private Function<Instant, OptionalDouble> measuredThen(
            HistoryMetric metric, double factor, Function<Instant, OptionalDouble> future) {
        return time -> Optional.ofNullable(measured.getOrDefault(time, Map.of()).get(metric.key()))
                .map(mean -> OptionalDouble.of(factor * mean))
                .orElseGet(() -> future.apply(time));
    }

    private static <T> Function<Instant, OptionalDouble> at(Map<Instant, T> byTime, ToDoubleFunction<T> figure) {
        return time -> Stream.ofNullable(byTime.get(time)).mapToDouble(figure).findFirst();
    }

    private static double sum(Map<Id, Double> kw) {
        return kw.values().stream().mapToDouble(Double::doubleValue).sum();
    }
}
