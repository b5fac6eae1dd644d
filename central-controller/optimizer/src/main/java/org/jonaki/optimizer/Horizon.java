package org.jonaki.optimizer;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.optimizer.plant.Plant;
import org.jonaki.optimizer.plant.Span;
import org.jonaki.optimizer.plant.Store;
import org.jonaki.optimizer.value.Fleet;
import org.jonaki.optimizer.value.Levels;
import org.jonaki.optimizer.value.Outlook;
import org.jonaki.optimizer.value.Prospect;
import org.jonaki.optimizer.value.Recursion;
import org.jspecify.annotations.Nullable;

/** The dynamic programme solved over a forecast: an answer for every time, charge and state of the gensets. */
record Horizon(Plant plant, Stages stages, Fleet fleet, List<Outlook> outlooks, List<Prospect> prospects) {
    /** Caps the values held, and with them the time taken: 12 MB as floats. */
    private static final int MAX_CELLS = 3_000_000;

    private static final int MAX_STATES = 64;
    private static final int MAX_LEVELS = 61;
    private static final int MAX_NET_LOADS = 9;
    private static final int LEVELS_PER_NET_LOAD = 8;

    static Horizon solve(Plant plant, Stages stages, Forecast forecast) {
        var fleet = new Fleet(plant, stages.length(), MAX_STATES);
        int cells = MAX_CELLS / stages.count() / fleet.size();
        int netLoads = Math.min(MAX_NET_LOADS, (int) Math.round(Math.sqrt((double) cells / LEVELS_PER_NET_LOAD)));
        Levels levels = Levels.across(plant.store(), Math.min(MAX_LEVELS, cells / netLoads));
        var recursion = new Recursion(fleet, levels);
        List<Outlook> outlooks = forecast.outlooks(netLoads);
        var prospects = new Prospect[stages.count()];
        var tables = new double[netLoads][][];
        // Energy left at the end saves fuel later. Half its dearest cost neither hoards it nor throws it away.
        Arrays.fill(tables, recursion.end(plant.dearestPerKwh() / 2));
        for (int stage = stages.count() - 1; stage >= 0; stage--) {
            Outlook outlook = outlooks.get(stage);
            var span = new Span(plant, stages.start(stage), stages.length());
            double[][][] after = outlook.expect(tables);
            prospects[stage] = new Prospect(levels, outlook.netKw(), after);
            for (int i = 0; i < netLoads; i++) {
                double netKw = outlook.netKw()[i];
                tables[i] = recursion.before(span, Math.max(outlook.demandKw(), netKw), netKw, after[i]);
            }
        }
        return new Horizon(plant, stages, fleet, outlooks, List.of(prospects));
    }

    /** The best choice, if the present lasted to the end of the stage in which the least look-ahead ends. */
    Choice choose(Situation now) {
        Duration length = Duration.between(now.time(), stages.start(lastStage(now) + 1));
        Turn present = Turn.of(plant, now, length.toMillis() > 0 ? length : now.step());
        return new Hysteresis(present, this::best).choose();
    }

    /** What costs least, with no regard to steadiness. */
    Choice best(Turn turn) {
        return new Policy(turn, fleet, prospects.get(lastStage(turn.now()))).choose();
    }

    private int lastStage(Situation now) {
        return stages.at(now.time().plus(now.lookAhead()).minusMillis(1));
    }

    Stream<Choice> path(Situation now) {
        return path(choose(now));
    }

    /** This choice and those that follow if the forecast's means come true, each worked out only when reached. */
    Stream<Choice> path(Choice first) {
        return Stream.iterate(first, Objects::nonNull, this::after);
    }

    private @Nullable Choice after(Choice choice) {
        Instant end = choice.turn().end();
        if (!stages.cover(end)) {
            return null;
        }
        Outlook next = outlooks.get(stages.at(end));
        return choose(choice.after(stages.length(), next.demandKw(), next.renewableKw()));
    }

    /** When the battery would reach its floor, with only the grid and the expected renewables to help it. */
    Optional<Instant> floorTime(Situation now) {
        Store store = plant.store();
        double usableKwh = store.usableKwh(now.storedKwh());
        Instant time = now.time();
        for (int stage = stages.at(time); store.rangeKwh() > 0 && stage < stages.count(); stage++) {
            Outlook outlook = outlooks.get(stage);
            double netKw = time.equals(now.time()) ? now.netKw() : outlook.demandKw() - outlook.renewableKw();
            Duration left = Duration.between(time, stages.start(stage + 1));
            double spareKw = new Span(plant, time, left).importKw() - netKw;
            double changeKwh = store.changeKwh(Math.min(spareKw, store.maxChargeKw()), Span.hours(left));
            if (usableKwh + changeKwh < 0) {
                return Optional.of(time.plusMillis(Math.round((double) left.toMillis() * usableKwh / -changeKwh)));
            }
            usableKwh = Math.min(store.rangeKwh(), usableKwh + changeKwh);
            time = stages.start(stage + 1);
        }
        return Optional.empty();
    }
}
