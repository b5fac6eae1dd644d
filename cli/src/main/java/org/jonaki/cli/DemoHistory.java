package org.jonaki.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.billing.BillingService;
import org.jonaki.database.Database;
import org.jonaki.database.DatabaseSchema;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.ImportConnection;
import org.jonaki.model.site.Renewable;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.optimizer.Decision;
import org.jonaki.optimizer.History;
import org.jonaki.optimizer.backtest.Backtest;
import org.jonaki.optimizer.backtest.BacktestStep;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.trust.SecretFile;
import org.jonaki.server.audit.AuditRecorder;
import org.jonaki.server.audit.AuditTrail;
import org.jonaki.server.audit.SqliteAuditTrail;
import org.jonaki.server.history.HistoryMetric;
import org.jonaki.server.history.MetricStore;
import org.jonaki.server.store.DataFolder;
import org.jonaki.server.store.ForecastHistoryFile;
import org.jonaki.simulator.plant.SimulatedPlant;

/**
 * Gives a new data folder a simulated week, so that charts, forecasts and bills are not empty. It is a backtest of the
 * site's own strategy on the demo's series, which is far quicker than running the agents through it.
 */
final class DemoHistory {
    private static final Duration LENGTH = Duration.ofDays(7);
    private static final Duration STEP = MetricStore.Resolution.QUARTER.length();

    /** The share of generation that the lines are assumed to lose. */
    private static final double LINE_LOSS_SHARE = 0.01;

    private static final Id SERIES = new Id("simulated-past");

    private final Site site;
    private final Series series;
    private final Instant end;
    private final List<BacktestStep> steps = new ArrayList<>();

    DemoHistory(Site site, Series whole, Instant end) {
        this.site = site.withoutBackups();
        this.end = end;
        Instant start = Instant.ofEpochSecond(Math.floorDiv(end.getEpochSecond(), STEP.toSeconds()) * STEP.toSeconds())
                .minus(LENGTH);
        int[] rows = IntStream.range(0, (int) LENGTH.dividedBy(STEP))
                .map(step -> whole.rowAt(start.plus(STEP.multipliedBy(step))))
                .toArray();
        double[] loadKw = IntStream.of(rows).mapToDouble(whole::loadKw).toArray();
        double[] pvKwPerKwp = IntStream.of(rows).mapToDouble(whole::pvKwPerKwp).toArray();
        series = new Series(start, STEP, loadKw, pvKwPerKwp);
        new Backtest(this.site, series).run(site.dispatch().strategy(), steps::add, done -> {});
    }

    /** The batteries' charge at its end; empty for a site with none. */
    OptionalDouble soc() {
        return soc(steps.get(steps.size() - 1));
    }

    void writeTo(Path folder) throws IOException {
        try (DataFolder data = DataFolder.open(folder);
                Database main = Database.inMemory(DatabaseSchema.MAIN);
                Database history = Database.inMemory(DatabaseSchema.HISTORY)) {
            var metricStore = new MetricStore(history);
            List<Renewable> renewables = site.sources(Renewable.class);
            History learnt = History.empty();
            for (int row = 0; row < steps.size(); row++) {
                metricStore.add(series.time(row), metrics(row));
                learnt = learnt.with(series.time(row), STEP, series.loadKw(row), series.availableKw(renewables, row));
            }
            metricStore.flush();
            new ForecastHistoryFile(data).save(learnt);
            var audit = new SqliteAuditTrail(main);
            var clock = InstantSource.fixed(series.time(0));
            new BillingService(main, site, Map.of(), clock, new AuditRecorder(audit, clock)::recordByController)
                    .add(meterBatches(), end);
            audit.record(startsAndStops());
            copy(main, folder.resolve(DatabaseSchema.MAIN.file()));
            copy(history, folder.resolve(DatabaseSchema.HISTORY.file()));
        }
    }

    private static void copy(Database database, Path file) throws IOException {
        SecretFile.write(file, "");
        database.copyTo(file);
    }

    private Map<HistoryMetric, Double> metrics(int row) {
        BacktestStep step = steps.get(row);
        var values = new EnumMap<HistoryMetric, Double>(HistoryMetric.class);
        values.put(HistoryMetric.LOAD_KW, meteredKw(step));
        values.put(HistoryMetric.DEMAND_KW, step.loadKw());
        values.put(HistoryMetric.SHED_KW, step.unservedKw());
        values.put(HistoryMetric.PV_KW_PER_KWP, series.pvKwPerKwp(row));
        values.put(HistoryMetric.BLACKOUT, 0.0);
        List<Genset> running = site.gensets().stream()
                .filter(genset -> step.decision().dispatch().runs(genset.id()))
                .toList();
        values.put(HistoryMetric.GENSETS_RUNNING, (double) running.size());
        DoubleStream fuelLPerH = running.stream().mapToDouble(genset -> genset.fuelLPerH(kw(step, genset)));
        values.put(HistoryMetric.FUEL_L_PER_H, fuelLPerH.sum());
        totalKw(step, site.curtailables()).ifPresent(kw -> values.put(HistoryMetric.PV_KW, kw));
        totalKw(step, site.storage()).ifPresent(kw -> values.put(HistoryMetric.BATTERY_KW, kw));
        totalKw(step, site.dispatchables()).ifPresent(kw -> values.put(HistoryMetric.GENSET_KW, kw));
        totalKw(step, site.importConnections()).ifPresent(kw -> values.put(HistoryMetric.IMPORT_KW, kw));
        soc(step).ifPresent(soc -> values.put(HistoryMetric.BATTERY_SOC, soc));
        return values;
    }

    private List<AuditTrail.Event> startsAndStops() {
        var events = new ArrayList<AuditTrail.Event>();
        for (int row = 1; row < steps.size(); row++) {
            Decision decision = steps.get(row).decision();
            for (Genset genset : site.gensets()) {
                boolean runs = decision.dispatch().runs(genset.id());
                if (runs != steps.get(row - 1).decision().dispatch().runs(genset.id())) {
                    CodedText what = CodedText.of(runs ? "event.genset-running" : "event.genset-resting", genset.id());
                    events.add(AuditTrail.Event.ofController(series.time(row), what, decision.explanation()));
                }
            }
        }
        return events;
    }

    private OptionalDouble soc(BacktestStep step) {
        return site.storage().isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(step.storedKwh() / site.storageKwh());
    }

    private static OptionalDouble totalKw(BacktestStep step, List<? extends Source> sources) {
        return sources.stream().mapToDouble(source -> kw(step, source)).reduce(Double::sum);
    }

    private static double kw(BacktestStep step, Source source) {
        return step.sourceKw().getOrDefault(source.id(), 0.0);
    }

    private static double meteredKw(BacktestStep step) {
        return (step.loadKw() - step.unservedKw()) * (1 - LINE_LOSS_SHARE);
    }

    /** The intervals that each CPU would have sent. The simulator's households share the load. */
    private List<Intervals> meterBatches() {
        var households = new SimulatedPlant(site, series, series.time(0), 2, 1);
        var byCpu = new LinkedHashMap<Id, List<Interval>>();
        for (BacktestStep step : steps) {
            households.advance(STEP);
            double share =
                    meteredKw(step) / Math.max(1e-9, households.firstMicrogrid().demandKw());
            ToDoubleFunction<Cpu> useKw = cpu -> households.premises(cpu.id()).demandKw() * share;
            for (Cpu cpu : site.cpus()) {
                List<Interval> own = byCpu.computeIfAbsent(cpu.id(), first -> new ArrayList<>());
                double takenKw = netImportKw(cpu, step, useKw);
                double madeKw = site.sourcesAt(cpu).stream()
                        .filter(Source::generates)
                        .mapToDouble(source -> kw(step, source))
                        .sum();
                var energy = new Interval.Energy(wh(takenKw), wh(-takenKw), wh(madeKw), wh(useKw.applyAsDouble(cpu)));
                Instant end = step.time().plus(STEP);
                own.add(new Interval(own.size() + 1L, end, STEP, energy, Set.of(), lines(cpu, step, useKw)));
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

    private double netImportKw(Cpu cpu, BacktestStep step, ToDoubleFunction<Cpu> useKw) {
        return useKw.applyAsDouble(cpu)
                - site.sourcesAt(cpu).stream()
                        .filter(source -> !(source instanceof ImportConnection))
                        .mapToDouble(source -> kw(step, source))
                        .sum();
    }

    private List<Interval.Line> lines(Cpu cpu, BacktestStep step, ToDoubleFunction<Cpu> useKw) {
        ToDoubleFunction<Cpu> sentKw =
                one -> netImportKw(one, step, useKw) + LINE_LOSS_SHARE * useKw.applyAsDouble(one);
        Stream<Interval.Line> feeders = cpu.breakers().stream().map(breaker -> {
            Stream<Cpu> behind =
                    site.cpus().stream().filter(one -> site.pathTo(one.feeder()).contains(breaker));
            return line(breaker, behind.mapToDouble(sentKw).sum());
        });
        Stream<Interval.Line> grids = site.sourcesAt(cpu).stream()
                .filter(ImportConnection.class::isInstance)
                .map(grid -> line(grid.id(), -kw(step, grid)));
        return Stream.concat(feeders, grids).limit(Interval.MOST_LINES).toList();
    }

    private static Interval.Line line(Id id, double sentKw) {
        return new Interval.Line(id, wh(sentKw), wh(-sentKw));
    }

    private static long wh(double kw) {
        return Math.round(Math.max(0, kw) * (double) STEP.toSeconds() / 3.6);
    }
}
