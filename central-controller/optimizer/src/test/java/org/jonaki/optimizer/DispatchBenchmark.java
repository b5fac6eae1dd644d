package org.jonaki.optimizer;

import static org.jonaki.optimizer.TestDays.QUARTER;
import static org.jonaki.optimizer.TestDays.at;
import static org.jonaki.optimizer.TestSites.BATTERY;
import static org.jonaki.optimizer.TestSites.DIESEL;
import static org.jonaki.optimizer.TestSites.PV;
import static org.jonaki.optimizer.TestSites.diesel;
import static org.jonaki.optimizer.TestSites.line;
import static org.jonaki.optimizer.TestSites.site;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jonaki.model.series.Series;
import org.jonaki.model.series.SeriesFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.backtest.Backtest;

/** Prints the figures of docs/performance.md that the command line cannot. It is not a test, and asserts nothing. */
final class DispatchBenchmark {
    private static final int RUNS = 5;

    private DispatchBenchmark() {}

    public static void main(String[] args) {
        if (List.of(args).equals(List.of("plan"))) {
            plans();
        } else if (args.length == 3 && args[0].equals("growth")) {
            Site site = SiteFile.read(Path.of(args[1]));
            growth(site, SeriesFile.read(Path.of(args[2]), site));
        } else {
            System.err.println("Usage: Benchmark plan | Benchmark growth SITE CSV");
            System.exit(2);
        }
    }

    private static void plans() {
        String[] unlike = {
            PV,
            BATTERY,
            line("tariff: [{hours: [17:00-23:00], import_price: 0.6}], outages: [19:00-21:00]"),
            diesel("start_cost: 1, min_run: 1h, min_rest: 30min"),
            "{id: middle, kind: genset, rated_kw: 12, start_cost: 0.6, min_run: 1h, min_rest: 30min}",
            "{id: small, kind: genset, rated_kw: 6, start_cost: 0.3, min_run: 30min, min_rest: 30min}",
            "dispatch: {reserve: 0.1}"
        };
        Situation now = Situation.at(at("18:00"), 40, 10, 0);
        plan("three unlike gensets", site(unlike), now);
        plan("river-market.yaml", SiteFile.read(Path.of("examples/sites/river-market.yaml")), now);
        plan("one genset", site(PV, BATTERY, diesel("start_cost: 1")), now);
        plan("one genset, short of fuel", site(BATTERY, diesel("tank: {capacity_l: 99}")), now.withFuel(DIESEL, 30));
    }

    private static void plan(String name, Site site, Situation now) {
        Series days = TestDays.random(1, 28, QUARTER);
        History history = TestDays.history(
                now.time(), time -> days.loadKw(days.rowAt(time)), time -> 20 * days.pvKwPerKwp(days.rowAt(time)));
        double firstS = seconds(1, () -> Plan.make(site, history, now));
        double bestS = seconds(RUNS, () -> Plan.make(site, history, now));
        Plan plan = Plan.make(site, history, now);
        double decideS = seconds(1_000, () -> plan.decide(now));
        double reasonS = seconds(100, () -> plan.decide(now).reason());
        System.out.printf(
                Locale.ROOT,
                "%-26s first plan %.2f s, best %.3f s, decision %.3f ms, with its reason %.2f ms, live heap %.0f MB%n",
                name,
                firstS,
                bestS,
                1e3 * decideS,
                1e3 * reasonS,
                liveHeapMb());
        Reference.reachabilityFence(plan);
    }

    private static void growth(Site site, Series series) {
        for (Strategy strategy : Strategy.values()) {
            for (int times : new int[] {1, 10}) {
                var backtest = new Backtest(site, repeated(series, times));
                double bestS = seconds(3, () -> backtest.run(strategy));
                Instant middle = backtest.series().time(backtest.series().rows() / 2);
                var heapMb = new ArrayList<Double>();
                backtest.run(
                        strategy,
                        step -> {
                            if (step.time().equals(middle)) {
                                heapMb.add(liveHeapMb());
                            }
                        },
                        done -> {});
                System.out.printf(
                        Locale.ROOT,
                        "%-14s x%-2d best %6.2f s, live heap %5.1f MB%n",
                        strategy.word(),
                        times,
                        bestS,
                        heapMb.get(0));
            }
        }
    }

    private static Series repeated(Series series, int times) {
        var loadKw = new double[series.rows() * times];
        var pv = new double[loadKw.length];
        Arrays.setAll(loadKw, row -> series.loadKw(row % series.rows()));
        Arrays.setAll(pv, row -> series.pvKwPerKwp(row % series.rows()));
        return new Series(series.time(0), series.step(), loadKw, pv);
    }

    private static double seconds(int runs, Runnable job) {
        long bestNs = Long.MAX_VALUE;
        for (int run = 0; run < runs; run++) {
            long startNs = System.nanoTime();
            job.run();
            bestNs = Math.min(bestNs, System.nanoTime() - startNs);
        }
        return bestNs / 1e9;
    }

    private static double liveHeapMb() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
    }
}
