package org.jonaki.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jonaki.billing.BillingService;
import org.jonaki.database.Database;
import org.jonaki.database.DatabaseSchema;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Renewable;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.optimizer.Decision;
import org.jonaki.optimizer.History;
import org.jonaki.optimizer.backtest.Backtest;
import org.jonaki.optimizer.backtest.BacktestStep;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.trust.SecretFile;
import org.jonaki.server.audit.AuditRecorder;
import org.jonaki.server.audit.AuditTrail;
import org.jonaki.server.audit.SqliteAuditTrail;
import org.jonaki.server.history.HistoryMetric;
import org.jonaki.server.history.MetricStore;
import org.jonaki.server.store.DataFolder;
import org.jonaki.server.store.ForecastHistoryFile;

/**
 * Gives a new data folder a simulated week, so that charts, forecasts and bills are not empty. It is a backtest of the
 * site's own strategy on the demo's series, which is far quicker than running the agents through it.
 */
final class DemoHistory {
    private static final Duration LENGTH = Duration.ofDays(7);
    private static final Duration STEP = MetricStore.Resolution.QUARTER.length();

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
                    .add(new DemoMeters(site, series).batches(steps), end);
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
        values.put(HistoryMetric.LOAD_KW, DemoMeters.meteredKw(step));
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

    static double kw(BacktestStep step, Source source) {
        return step.sourceKw().getOrDefault(source.id(), 0.0);
    }
}
