package org.jonaki.optimizer;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.optimizer.plant.DispatchModel;
import org.jonaki.optimizer.plant.MeritOrder;
import org.jonaki.optimizer.plant.PooledBattery;
import org.jonaki.optimizer.valuefunction.BellmanRecursion;
import org.jonaki.optimizer.valuefunction.ChargeLevels;
import org.jonaki.optimizer.valuefunction.CostToGo;
import org.jonaki.optimizer.valuefunction.GensetStateSpace;
import org.jonaki.optimizer.valuefunction.MarkovStage;
import org.jspecify.annotations.Nullable;

/** The dynamic programme solved over a forecast: an answer for every time, charge and state of the gensets. */
record SolvedHorizon(
        DispatchModel plant,
        PlanIntervals stages,
        GensetStateSpace gensetStates,
        List<MarkovStage> markovStages,
        List<CostToGo> costsToGo) {
    /** Caps the values held, and with them the time taken: 12 MB as floats. */
    private static final int MAX_CELLS = 3_000_000;

    private static final int MAX_STATES = 64;
    private static final int MAX_LEVELS = 61;
    private static final int MAX_NET_LOADS = 9;
    private static final int LEVELS_PER_NET_LOAD = 8;

    static SolvedHorizon solve(DispatchModel plant, PlanIntervals stages, NetLoadForecast forecast) {
        var gensetStates = new GensetStateSpace(plant, stages.length(), MAX_STATES);
        int cells = MAX_CELLS / stages.count() / gensetStates.size();
        int netLoads = Math.min(MAX_NET_LOADS, (int) Math.round(Math.sqrt((double) cells / LEVELS_PER_NET_LOAD)));
        ChargeLevels levels = ChargeLevels.across(plant.battery(), Math.min(MAX_LEVELS, cells / netLoads));
        var recursion = new BellmanRecursion(gensetStates, levels);
        List<MarkovStage> markovStages = forecast.markovStages(netLoads);
        var costsToGo = new CostToGo[stages.count()];
        var tables = new double[netLoads][][];
        // Energy left at the end saves fuel later. Half the highest cost neither hoards it nor throws it away.
        Arrays.fill(tables, recursion.terminalCosts(plant.highestCostPerKwh() / 2));
        for (int stage = stages.count() - 1; stage >= 0; stage--) {
            MarkovStage markovStage = markovStages.get(stage);
            var meritOrder = new MeritOrder(plant, stages.start(stage), stages.length());
            double[][][] after = markovStage.expectedCosts(tables);
            costsToGo[stage] = new CostToGo(levels, markovStage.netKw(), after);
            for (int i = 0; i < netLoads; i++) {
                double netKw = markovStage.netKw()[i];
                tables[i] = recursion.stepBack(meritOrder, Math.max(markovStage.demandKw(), netKw), netKw, after[i]);
            }
        }
        return new SolvedHorizon(plant, stages, gensetStates, markovStages, List.of(costsToGo));
    }

    /** The best choice, if the present lasted to the end of the stage in which the least look-ahead ends. */
    DispatchChoice choose(Situation now) {
        Duration length = Duration.between(now.time(), stages.start(lastStage(now) + 1));
        DispatchStep present = DispatchStep.of(plant, now, length.toMillis() > 0 ? length : now.step());
        return new DispatchHysteresis(present, this::best).choose();
    }

    /** What costs least, before {@link DispatchHysteresis} steadies it. */
    DispatchChoice best(DispatchStep step) {
        return new LeastCostPolicy(step, gensetStates, costsToGo.get(lastStage(step.now()))).choose();
    }

    private int lastStage(Situation now) {
        return stages.indexAt(now.time().plus(now.lookAhead()).minusMillis(1));
    }

    Stream<DispatchChoice> path(Situation now) {
        return path(choose(now));
    }

    /** This choice and those that follow if the forecast's means come true, each worked out only when reached. */
    Stream<DispatchChoice> path(DispatchChoice first) {
        return Stream.iterate(first, Objects::nonNull, this::after);
    }

    private @Nullable DispatchChoice after(DispatchChoice choice) {
        Instant end = choice.step().end();
        if (!stages.contains(end)) {
            return null;
        }
        MarkovStage next = markovStages.get(stages.indexAt(end));
        return choose(choice.nextSituation(stages.length(), next.demandKw(), next.renewableKw()));
    }

    /** When the battery would reach its floor, with only the grid and the expected renewables to help it. */
    Optional<Instant> floorTime(Situation now) {
        PooledBattery battery = plant.battery();
        double usableKwh = battery.usableKwh(now.storedKwh());
        Instant time = now.time();
        for (int stage = stages.indexAt(time); battery.rangeKwh() > 0 && stage < stages.count(); stage++) {
            MarkovStage markovStage = markovStages.get(stage);
            double netKw = time.equals(now.time()) ? now.netKw() : markovStage.demandKw() - markovStage.renewableKw();
            Duration left = Duration.between(time, stages.start(stage + 1));
            double spareKw = new MeritOrder(plant, time, left).importKw() - netKw;
            double changeKwh = battery.changeKwh(Math.min(spareKw, battery.maxChargeKw()), MeritOrder.hours(left));
            if (usableKwh + changeKwh < 0) {
                return Optional.of(time.plusMillis(Math.round((double) left.toMillis() * usableKwh / -changeKwh)));
            }
            usableKwh = Math.min(battery.rangeKwh(), usableKwh + changeKwh);
            time = stages.start(stage + 1);
        }
        return Optional.empty();
    }
}
