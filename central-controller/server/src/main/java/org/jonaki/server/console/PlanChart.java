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
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Pv;
import org.jonaki.optimizer.Plan;
import org.jonaki.protocol.Id;
import org.jonaki.server.history.HistoryMetric;
import org.jonaki.server.history.MetricStore;

/** The last day as it was measured, and the next two as the plan expects them. */
final class PlanChart {
    static final Duration PAST = Duration.ofDays(1);

    private final ConsolePage page;
    private final Instant now;
    private final Map<Instant, Map<String, Double>> measured;
    private final NavigableMap<Instant, Plan.Expectation> expected = new TreeMap<>();
    private final NavigableMap<Instant, Plan.Step> steps = new TreeMap<>();

    PlanChart(ConsolePage page) throws IOException {
        this.page = page;
        now = TimeSeriesChart.quarterOf(page.time());
        measured =
                page.village().records().means().between(MetricStore.Resolution.QUARTER, now.minus(PAST), page.time());
        page.status().decisions().dispatching().plan().ifPresent(plan -> {
            plan.expectations().forEach(expectation -> expected.put(expectation.start(), expectation));
            plan.schedule().forEach(step -> steps.put(TimeSeriesChart.quarterOf(step.start()), step));
        });
        expected.headMap(now).clear();
        steps.headMap(now).clear();
    }

    String json() {
        double capacityKwh = page.site().sources(Battery.class).stream()
                .mapToDouble(Battery::capacityKwh)
                .sum();

        TimeSeriesChart chart = TimeSeriesChart.ofQuarters(
                        page, now.minus(PAST), expected.isEmpty() ? page.time() : expected.lastKey())
                .forecastFrom(page.time());
        addRenewables(chart);
        if (!page.site().sources(Genset.class).isEmpty()) {
            chart.line(
                    "genset",
                    TimeSeriesChart.Style.STEPS,
                    measuredThenExpected(
                            HistoryMetric.GENSET_KW,
                            1,
                            at(steps, step -> sum(step.dispatch().gensetKw()))));
        }
        if (!page.status().balance().topology().externalBreakers().isEmpty()) {
            chart.line(
                    "grid",
                    TimeSeriesChart.Style.DOTTED,
                    measuredThenExpected(
                            HistoryMetric.IMPORT_KW,
                            1,
                            at(steps, step -> sum(step.dispatch().gridKw()))));
        }
        band(chart, "village", Plan.Expectation::demand)
                .line(
                        "village",
                        TimeSeriesChart.Style.LINE,
                        measuredThenExpected(
                                HistoryMetric.DEMAND_KW,
                                1,
                                at(expected, one -> one.demand().meanKw())));
        if (capacityKwh > 0) {
            chart.line(
                    "battery",
                    TimeSeriesChart.Style.DASHED,
                    measuredThenExpected(
                            HistoryMetric.BATTERY_SOC, 100, at(steps, step -> 100 * step.storedKwh() / capacityKwh)));
        }
        return chart.json();
    }

    private void addRenewables(TimeSeriesChart chart) {
        double sunKwp =
                page.site().sources(Pv.class).stream().mapToDouble(Pv::ratedKw).sum();
        if (sunKwp > 0) {
            band(chart, "sun", Plan.Expectation::renewables)
                    .line(
                            "sun",
                            TimeSeriesChart.Style.AREA,
                            measuredThenExpected(
                                    HistoryMetric.PV_KW_PER_KWP,
                                    sunKwp,
                                    at(expected, one -> one.renewables().meanKw())));
        }
    }

    private TimeSeriesChart band(TimeSeriesChart chart, String kind, Function<Plan.Expectation, Plan.Band> which) {
        return chart.line(
                        kind,
                        TimeSeriesChart.Style.LOW,
                        at(expected, one -> which.apply(one).lowKw()))
                .line(
                        kind,
                        TimeSeriesChart.Style.HIGH,
                        at(expected, one -> which.apply(one).highKw()));
    }

    /** What was measured, and after it what is expected. */
    private Function<Instant, OptionalDouble> measuredThenExpected(
            HistoryMetric figure, double factor, Function<Instant, OptionalDouble> future) {
        return time -> Optional.ofNullable(measured.getOrDefault(time, Map.of()).get(figure.key()))
                .map(mean -> OptionalDouble.of(factor * mean))
                .orElseGet(() -> future.apply(time));
    }

    private static <T> Function<Instant, OptionalDouble> at(Map<Instant, T> byTime, ToDoubleFunction<T> figure) {
        return time -> Stream.ofNullable(byTime.get(time)).mapToDouble(figure).findFirst();
    }

    private static double sum(Map<Id, Double> kw) {
        return kw.values().stream().mapToDouble(one -> one).sum();
    }
}
