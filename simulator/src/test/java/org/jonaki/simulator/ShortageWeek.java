package org.jonaki.simulator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jonaki.control.PolicyOverrides;
import org.jonaki.input.TextFile;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.model.site.Strategy;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.device.MakeChoices;
import org.jonaki.simulator.plant.PowerLine;
import org.jonaki.simulator.plant.Premises;
import org.jonaki.simulator.plant.SimulatedMicrogrid;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.plant.SyntheticSeries;
import org.jonaki.simulator.rig.SimulationSetup;
import org.jonaki.simulator.safety.Violation;
import org.jonaki.simulator.scenario.EventKind;
import org.jonaki.simulator.scenario.ScenarioEvent;
import org.jonaki.simulator.scenario.ScenarioFile;
import org.jonaki.simulator.scenario.Simulation;

/**
 * Sandwip with no diesel, and with the sun dimmed until there is a quarter less energy than is wanted. Its {@code main}
 * runs the full week, for docs/performance.md.
 */
final class ShortageWeek {
    private static final double SUPPLIED = 0.75;
    private static final double START_SOC = 0.35;
    private static final Id CRITICAL = new Id("critical");

    /** The baseline cuts one more branch for each of these that the charge is under, and moves on each half hour. */
    private static final List<Double> CUT_UNDER = List.of(0.3, 0.25, 0.21);

    private static final int TURN_MIN = 30;

    private final Site site;
    private final int minutes;

    /** {@code offH} has, for each kind of household and each category, the hours that each household went without. */
    record Result(
            double darkH,
            double criticalOffH,
            double unservedKwh,
            Map<String, double[]> offH,
            List<Violation> violations) {
        /** Jain's index of the hours gone without, in the least fair of the groups that lost an hour or more. */
        double fairness() {
            return offH.values().stream()
                    .filter(hours -> DoubleStream.of(hours).max().orElse(0) >= 1)
                    .mapToDouble(hours -> Math.pow(DoubleStream.of(hours).sum(), 2)
                            / (hours.length
                                    * DoubleStream.of(hours).map(h -> h * h).sum()))
                    .min()
                    .orElseThrow();
        }

        @Override
        public String toString() {
            return "dark %.0f h, critical off %.1f h, unserved %.0f kWh, fairness %.3f"
                    .formatted(darkH, criticalOffH, unservedKwh, fairness());
        }
    }

    /** With each {@code count} of the site file divided by {@code thinning}, but left at 2 or more. */
    ShortageWeek(int days, int thinning) throws IOException {
        String text = Pattern.compile("count: (\\d+)")
                .matcher(Files.readString(Path.of("examples/sites/sandwip.yaml")))
                .replaceAll(count -> "count: " + Math.max(2, Integer.parseInt(count.group(1)) / thinning));
        site = SiteFile.parse(new TextFile("sandwip.yaml", text));
        minutes = days * 1_440;
    }

    public static void main(String[] args) throws IOException {
        var week = new ShortageWeek(7, 1);
        for (String which : args) {
            Result result = which.equals("branches")
                    ? week.cuttingBranches()
                    : week.shedding(Strategy.named(which).orElseThrow());
            System.out.println(
                    which + ": " + result + (which.equals("branches") ? "" : ", violations " + result.violations()));
        }
    }

    Result shedding(Strategy strategy) {
        return run(site.withStrategy(strategy), PolicyOverrides.NONE, (plant, minute) -> {});
    }

    Result cuttingBranches() {
        List<Id> branches = site.feeders().stream()
                .filter(feeder -> feeder.from().isEmpty())
                .map(Feeder::id)
                .toList();
        var none = new PolicyOverrides(Optional.of(input -> Map.of()), Optional.of(input -> Set.of()));
        return run(site, none, (plant, minute) -> {
            long cut = CUT_UNDER.stream()
                    .filter(soc -> Hamlet.battery(plant).soc() < soc)
                    .count();
            for (int place = 0; place < branches.size() && minute % TURN_MIN == 0; place++) {
                PowerLine line = plant.line(branches.get((place + minute / TURN_MIN) % branches.size()));
                (place < cut ? (Runnable) line::open : (Runnable) line::close).run();
            }
        });
    }

    private Result run(Site village, PolicyOverrides policies, ObjIntConsumer<SimulatedPlant> eachMinute) {
        Series series = dimmed(SyntheticSeries.of(site, ScenarioFile.DEFAULT_DAY, SyntheticSeries.defaultPeakKw(site)));
        var setup = new SimulationSetup(
                List.of(new SimulatedMicrogrid.Spec(village, series, OptionalDouble.of(START_SOC))),
                series.time(0),
                Duration.ofMinutes(1),
                1,
                true,
                false,
                policies,
                MakeChoices.DEFAULT,
                Duration.ofDays(14));
        Map<String, List<Cpu>> alike = site.cpus().stream()
                .collect(Collectors.groupingBy(cpu -> cpu.id().text().replaceAll("-\\d+$", "")));
        var offH = new TreeMap<String, double[]>();
        try (Simulation simulation = Simulation.inVirtualTime(setup)) {
            SimulatedPlant plant = simulation.rig().plant();
            simulation.begin(new ScenarioEvent(
                    Duration.ZERO, EventKind.OUT_OF_AUTO, Optional.of(new Id("diesel")), 0, Optional.empty()));
            for (int minute = 0; minute < minutes; minute++) {
                eachMinute.accept(plant, minute);
                simulation.step();
                alike.forEach((kind, cpus) -> count(plant, kind, cpus, offH));
            }
            return new Result(
                    plant.firstMicrogrid().darkH(),
                    DoubleStream.of(offH.get("clinic " + CRITICAL)).sum(),
                    plant.firstMicrogrid().unservedKwh(),
                    offH,
                    simulation.violations());
        }
    }

    private static void count(SimulatedPlant plant, String kind, List<Cpu> cpus, Map<String, double[]> offH) {
        for (Id category : cpus.get(0).categories()) {
            double[] hours = offH.computeIfAbsent(kind + " " + category, key -> new double[cpus.size()]);
            for (int n = 0; n < hours.length; n++) {
                Premises house = plant.premises(cpus.get(n).id());
                hours[n] += house.hasPower() && house.isSwitchedOn(category) ? 0 : 1 / 60.0;
            }
        }
    }

    /** The sun and what the battery holds at the start make up three quarters of the demand, before any losses. */
    private Series dimmed(Series bright) {
        Battery battery = site.sources(Battery.class).get(0);
        double wantedKwh =
                IntStream.range(0, minutes).mapToDouble(bright::loadKw).sum() / 60;
        double sunKwh = IntStream.range(0, minutes)
                        .mapToDouble(bright::pvKwPerKwp)
                        .sum()
                / 60
                * site.sources(Pv.class).stream().mapToDouble(Pv::ratedKw).sum();
        double factor = (SUPPLIED * wantedKwh - (START_SOC - battery.minSoc()) * battery.capacityKwh()) / sunKwh;
        return new Series(
                bright.time(0),
                bright.step(),
                IntStream.range(0, bright.rows()).mapToDouble(bright::loadKw).toArray(),
                IntStream.range(0, bright.rows())
                        .mapToDouble(row -> factor * bright.pvKwPerKwp(row))
                        .toArray());
    }
}
