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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Renewable;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.optimizer.Decision;
import org.jonaki.optimizer.History;
import org.jonaki.optimizer.backtest.Backtest;
import org.jonaki.optimizer.backtest.Outcome;
import org.jonaki.protocol.trust.SecretFile;
import org.jonaki.server.books.Bookkeeping;
import org.jonaki.server.history.Figure;
import org.jonaki.server.history.Means;
import org.jonaki.server.store.AuditLog;
import org.jonaki.server.store.AuditTrail;
import org.jonaki.server.store.DataFolder;
import org.jonaki.server.store.Diary;
import org.jonaki.server.store.Format;
import org.jonaki.server.store.HistoryFile;
import org.jonaki.server.store.Sql;

/**
 * Gives a new data folder a simulated week, so that charts, forecasts and bills have something to go by. It is a
 * backtest of the site's own strategy on the demo's series, which is far quicker than running the agents through it.
 */
final class DemoPast {
    private static final Duration LENGTH = Duration.ofDays(7);
    private static final Duration STEP = Means.Step.QUARTER.length();

    private final Site site;
    private final Series series;
    private final Instant end;
    private final List<Outcome> steps = new ArrayList<>();

    DemoPast(Site site, Series whole, Instant end) {
        this.site = site.withoutBackups();
        this.end = end;
        Instant start = Instant.ofEpochSecond(Math.floorDiv(end.getEpochSecond(), STEP.toSeconds()) * STEP.toSeconds())
                .minus(LENGTH);
        int[] rows = IntStream.range(0, (int) LENGTH.dividedBy(STEP))
                .map(step -> whole.rowAt(start.plus(STEP.multipliedBy(step))))
                .toArray();
        series = new Series(
                start,
                STEP,
                IntStream.of(rows).mapToDouble(whole::loadKw).toArray(),
                IntStream.of(rows).mapToDouble(whole::pvKwPerKwp).toArray());
        new Backtest(this.site, series).run(site.dispatch().strategy(), steps::add, done -> {});
    }

    /** Where it leaves the batteries; empty for a site with none. */
    OptionalDouble soc() {
        return soc(steps.get(steps.size() - 1));
    }

    void writeTo(Path folder) throws IOException {
        try (DataFolder data = DataFolder.open(folder);
                Sql main = Sql.inMemory(Format.MAIN);
                Sql history = Sql.inMemory(Format.HISTORY)) {
            var means = new Means(history);
            History learnt = History.empty();
            for (int row = 0; row < steps.size(); row++) {
                means.add(series.time(row), figures(row));
                learnt = learnt.with(
                        series.time(row),
                        STEP,
                        series.loadKw(row),
                        series.availableKw(site.sources(Renewable.class), row));
            }
            means.flush();
            new HistoryFile(data).save(learnt);
            var audit = new AuditLog(main);
            new Bookkeeping(main, site, Map.of(), new Diary(audit, InstantSource.fixed(series.time(0))))
                    .add(new DemoMeters(site, series).batches(steps), end);
            audit.record(startsAndStops());
            copy(main, folder.resolve(Format.MAIN.file()));
            copy(history, folder.resolve(Format.HISTORY.file()));
        }
    }

    private static void copy(Sql sql, Path file) throws IOException {
        SecretFile.write(file, "");
        sql.copyTo(file);
    }

    private Map<Figure, Double> figures(int row) {
        Outcome step = steps.get(row);
        var figures = new EnumMap<Figure, Double>(Figure.class);
        figures.put(Figure.LOAD_KW, DemoMeters.meteredKw(step));
        figures.put(Figure.DEMAND_KW, step.loadKw());
        figures.put(Figure.SHED_KW, step.unservedKw());
        figures.put(Figure.PV_KW_PER_KWP, series.pvKwPerKwp(row));
        figures.put(Figure.BLACKOUT, 0.0);
        figures.put(Figure.GENSETS_RUNNING, (double) running(step).count());
        figures.put(
                Figure.FUEL_L_PER_H,
                running(step)
                        .mapToDouble(genset -> genset.fuelLPerH(kw(step, genset)))
                        .sum());
        Map.of(
                        Figure.PV_KW,
                        Pv.class,
                        Figure.BATTERY_KW,
                        Battery.class,
                        Figure.GENSET_KW,
                        Genset.class,
                        Figure.IMPORT_KW,
                        Grid.class)
                .forEach((figure, kind) ->
                        site.sources(kind).forEach(source -> figures.merge(figure, kw(step, source), Double::sum)));
        soc(step).ifPresent(soc -> figures.put(Figure.BATTERY_SOC, soc));
        return figures;
    }

    private List<AuditTrail.Deed> startsAndStops() {
        var deeds = new ArrayList<AuditTrail.Deed>();
        for (int row = 1; row < steps.size(); row++) {
            Decision decision = steps.get(row).decision();
            for (Genset genset : site.sources(Genset.class)) {
                boolean runs = decision.dispatch().runs(genset.id());
                if (runs != steps.get(row - 1).decision().dispatch().runs(genset.id())) {
                    deeds.add(new AuditTrail.Deed(
                            series.time(row),
                            false,
                            AuditTrail.CONTROLLER,
                            genset.id() + (runs ? ": running" : ": resting"),
                            decision.reason()));
                }
            }
        }
        return deeds;
    }

    private OptionalDouble soc(Outcome step) {
        return site.sources(Battery.class).stream().mapToDouble(Battery::capacityKwh).reduce(Double::sum).stream()
                .map(kwh -> step.storedKwh() / kwh)
                .findFirst();
    }

    private Stream<Genset> running(Outcome step) {
        return site.sources(Genset.class).stream()
                .filter(genset -> step.decision().dispatch().runs(genset.id()));
    }

    static double kw(Outcome step, Source source) {
        return step.sourceKw().getOrDefault(source.id(), 0.0);
    }
}
