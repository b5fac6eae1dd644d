package org.jonaki.optimizer.backtest;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Map;
import org.jonaki.model.site.Genset;
import org.jonaki.optimizer.Situation;
import org.jonaki.protocol.Id;

/** The physics and the meters of one genset. It begins rested, with a full tank. */
final class BacktestGenset {
    private final Genset genset;
    private Situation.Spell spell;
    private double tankL;
    private double fuelUsedL;
    private double outputKwh;
    private double runningHours;
    private int starts;

    BacktestGenset(Genset genset) {
        this.genset = genset;
        this.spell = new Situation.Spell(false, genset.minRest());
        this.tankL = genset.tank().map(Genset.Tank::capacityL).orElse(Double.POSITIVE_INFINITY);
    }

    /** Runs for a step within its limits, if it has the fuel, and returns its output. */
    double run(boolean wanted, double wantedKw, Duration step) {
        double hours = step.toMillis() / 3_600_000.0;
        double kw = Math.max(genset.minKw(), Math.min(wantedKw, genset.ratedKw()));
        double needsL = (genset.fuel().idlePerRatedKwh() * genset.ratedKw()
                        + genset.fuel().perKwh() * kw)
                * hours;
        boolean runs = wanted && needsL <= tankL;
        starts += runs && !spell.running() ? 1 : 0;
        spell = new Situation.Spell(
                runs, runs == spell.running() ? spell.length().plus(step) : step);
        if (!runs) {
            return 0;
        }
        tankL -= needsL;
        fuelUsedL += needsL;
        outputKwh += kw * hours;
        runningHours += hours;
        return kw;
    }

    /** Fills the tank if a refill day began between these times, which are less than a day apart. */
    void refill(Instant from, Instant to, ZoneId zone) {
        genset.tank().ifPresent(tank -> {
            LocalDate day = LocalDate.ofInstant(to, zone);
            if (day.isAfter(LocalDate.ofInstant(from, zone))
                    && tank.refillDays().contains(day.getDayOfWeek())) {
                tankL = tank.capacityL();
            }
        });
    }

    Id id() {
        return genset.id();
    }

    /** Puts down what a controller could measure of it. */
    void report(Map<Id, Situation.Spell> spells, Map<Id, Double> fuelL) {
        spells.put(genset.id(), spell);
        genset.tank().ifPresent(tank -> fuelL.put(genset.id(), tankL));
    }

    double fuelUsedL() {
        return fuelUsedL;
    }

    PlantUsage.GensetUsage usage() {
        return new PlantUsage.GensetUsage(genset, outputKwh, runningHours, starts);
    }

    double cost() {
        return fuelUsedL * genset.fuel().price()
                + runningHours * genset.runningCostPerH()
                + starts * genset.startCost();
    }
}
