package org.jonaki.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.ImportConnection;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.optimizer.backtest.BacktestStep;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Intervals;
import org.jonaki.simulator.plant.SimulatedPlant;

/** The meter intervals that each CPU would have sent during the demo's history. The simulator's households share the load. */
final class DemoMeters {
    /** The share of generation that the lines are assumed to lose. */
    private static final double LINE_LOSS_SHARE = 0.01;

    private static final Id SERIES = new Id("simulated-past");

    private final Site site;
    private final Duration step;
    private final SimulatedPlant households;

    DemoMeters(Site site, Series series) {
        this.site = site;
        step = series.step();
        households = new SimulatedPlant(site, series, series.time(0), 2, 1);
    }

    static double meteredKw(BacktestStep outcome) {
        return (outcome.loadKw() - outcome.unservedKw()) * (1 - LINE_LOSS_SHARE);
    }

    List<Intervals> batches(List<BacktestStep> outcomes) {
        var byCpu = new LinkedHashMap<Id, List<Interval>>();
        for (BacktestStep outcome : outcomes) {
            households.advance(step);
            double share = meteredKw(outcome)
                    / Math.max(1e-9, households.firstMicrogrid().demandKw());
            ToDoubleFunction<Cpu> useKw = cpu -> households.premises(cpu.id()).demandKw() * share;
            for (Cpu cpu : site.cpus()) {
                List<Interval> own = byCpu.computeIfAbsent(cpu.id(), first -> new ArrayList<>());
                double takenKw = netImportKw(cpu, outcome, useKw);
                double madeKw = site.sourcesAt(cpu).stream()
                        .filter(Source::generates)
                        .mapToDouble(source -> DemoHistory.kw(outcome, source))
                        .sum();
                var energy = new Interval.Energy(wh(takenKw), wh(-takenKw), wh(madeKw), wh(useKw.applyAsDouble(cpu)));
                Instant end = outcome.time().plus(step);
                own.add(new Interval(own.size() + 1L, end, step, energy, Set.of(), lines(cpu, outcome, useKw)));
            }
        }
        var batches = new ArrayList<Intervals>();
        byCpu.forEach((cpu, all) -> {
            int most = all.get(0).lines().isEmpty() ? Intervals.MOST_ITEMS : Intervals.MOST_ITEMS_WITH_LINES;
            for (int first = 0; first < all.size(); first += most) {
                batches.add(
                        new Intervals(site.id(), cpu, SERIES, all.subList(first, Math.min(all.size(), first + most))));
            }
        });
        return batches;
    }

    private double netImportKw(Cpu cpu, BacktestStep outcome, ToDoubleFunction<Cpu> useKw) {
        return useKw.applyAsDouble(cpu)
                - site.sourcesAt(cpu).stream()
                        .filter(source -> !(source instanceof ImportConnection))
                        .mapToDouble(source -> DemoHistory.kw(outcome, source))
                        .sum();
    }

    private List<Interval.Line> lines(Cpu cpu, BacktestStep outcome, ToDoubleFunction<Cpu> useKw) {
        ToDoubleFunction<Cpu> sentKw =
                behind -> netImportKw(behind, outcome, useKw) + LINE_LOSS_SHARE * useKw.applyAsDouble(behind);
        Stream<Interval.Line> feeders = cpu.breakers().stream()
                .map(breaker ->
                        line(breaker, cpusBehind(breaker).mapToDouble(sentKw).sum()));
        Stream<Interval.Line> grids = site.sourcesAt(cpu).stream()
                .filter(ImportConnection.class::isInstance)
                .map(grid -> line(grid.id(), -DemoHistory.kw(outcome, grid)));
        return Stream.concat(feeders, grids).limit(Interval.MOST_LINES).toList();
    }

    private Stream<Cpu> cpusBehind(Id breaker) {
        return site.cpus().stream().filter(cpu -> site.pathTo(cpu.feeder()).contains(breaker));
    }

    private Interval.Line line(Id id, double sentKw) {
        return new Interval.Line(id, wh(sentKw), wh(-sentKw));
    }

    private long wh(double kw) {
        return Math.round(Math.max(0, kw) * (double) step.toSeconds() / 3.6);
    }
}
