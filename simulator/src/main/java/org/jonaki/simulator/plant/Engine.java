package org.jonaki.simulator.plant;

import java.time.DayOfWeek;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jonaki.model.site.Genset;

/** A genset under its own controller, which cranks it, warms it up, synchronises it and cools it down. */
public final class Engine extends Former {
    private static final double CRANK_S = 3;
    private static final double GIVE_UP_S = 45;
    private static final double WARM_UP_S = 27;
    private static final double COOL_DOWN_S = 60;

    /** From no load to full load, centred on nominal. */
    private static final double DROOP = 0.02;

    private static final double SURGE = 1.1;
    private static final double GOVERNOR_S = 0.3;
    private static final double INERTIA_S = 1.5;
    private static final double FAULT_RATIO = 5;

    /** Where it is in its sequence. */
    public enum Stage {
        AT_REST,
        CRANKING,
        WARMING,
        ON_LOAD,
        COOLING,
        TRIPPED
    }

    /** What may be wrong with it. */
    public enum Defect {
        /** It cranks, never fires, and trips. */
        NO_START,
        /** Someone has taken it out of auto, which stops it. */
        OUT_OF_AUTO,
        /** Someone has taken it out of auto, and runs it. */
        RUN_BY_HAND,
        /** Its controller neither warms it up nor cools it down. */
        NO_TIMERS
    }

    private final Genset genset;
    private final Set<Defect> defects = EnumSet.noneOf(Defect.class);
    private Stage stage = Stage.AT_REST;
    private double inStageS;
    private boolean requested;
    private double tankL;
    private double burntL;
    private double turnedH;
    private int starts;
    private Consumer<Stage> onChange = next -> {};

    Engine(Bus bus, Genset genset) {
        super(bus, genset.ratedKw());
        this.genset = genset;
        refuel();
    }

    public Stage stage() {
        return stage;
    }

    /** Calls back at each change of stage, of which one step can hold several. */
    public void watch(Consumer<Stage> watcher) {
        onChange = watcher;
    }

    /** How long it has been in its stage; during a call back, in the stage that it is leaving. */
    public Duration inStage() {
        return Duration.ofMillis(Math.round(inStageS * 1000));
    }

    public int starts() {
        return starts;
    }

    public double burntL() {
        return burntL;
    }

    /** Its fuel, upkeep and starts so far. */
    public double cost() {
        return burntL * genset.fuel().price() + turnedH * genset.runningCostPerH() + starts * genset.startCost();
    }

    /** From 0 to 1. With no tank in the site file it stays full, unless drained. */
    public double fuelLevel() {
        return genset.tank().isPresent() ? tankL / genset.tank().get().capacityL() : Math.signum(tankL);
    }

    public void refuel() {
        tankL = genset.tank().map(Genset.Tank::capacityL).orElse(Double.POSITIVE_INFINITY);
    }

    public void drain() {
        tankL = 0;
    }

    public boolean isInAuto() {
        return !has(Defect.OUT_OF_AUTO) && !has(Defect.RUN_BY_HAND);
    }

    private boolean has(Defect defect) {
        return defects.contains(defect);
    }

    public void set(Defect defect, boolean present) {
        if (present) {
            defects.add(defect);
        } else {
            defects.remove(defect);
        }
    }

    public void request(boolean run) {
        requested = run;
    }

    @Override
    public void trip() {
        enter(Stage.TRIPPED);
    }

    @Override
    public void reset() {
        if (stage == Stage.TRIPPED) {
            enter(Stage.AT_REST);
        }
    }

    @Override
    public boolean isForming() {
        return stage == Stage.ON_LOAD;
    }

    void newDay(DayOfWeek day) {
        if (genset.tank().filter(tank -> tank.refillDays().contains(day)).isPresent()) {
            refuel();
        }
    }

    /** Runs its sequence on, through as many stages as fit into the step. */
    void advance(double seconds) {
        double leftS = seconds;
        while (leftS > 0) {
            boolean asked = isInAuto() ? requested : has(Defect.RUN_BY_HAND);
            double spentS = Math.max(0, Math.min(leftS, lengthS(asked) - inStageS));
            inStageS += spentS;
            leftS -= spentS;
            burn(spentS);
            if (isTurning() && tankL <= 0) {
                trip();
            } else if (leftS > 0) {
                enter(next(asked));
            }
        }
    }

    @Override
    double droopKw(double frequency, Company company) {
        return ratedKw() * Math.max(0, Math.min(SURGE, 0.5 + (1 - frequency) / DROOP));
    }

    @Override
    double lagS() {
        return GOVERNOR_S;
    }

    @Override
    double inertiaKwS() {
        return 2 * INERTIA_S * ratedKw();
    }

    @Override
    double faultKva() {
        return FAULT_RATIO * ratedKw();
    }

    /** How long the present stage lasts, if it stays asked or unasked. */
    private double lengthS(boolean asked) {
        double never = Double.POSITIVE_INFINITY;
        double timers = has(Defect.NO_TIMERS) ? 0 : 1;
        return switch (stage) {
            case AT_REST -> asked ? 0 : never;
            case CRANKING -> asked ? crankS() : 0;
            case WARMING -> asked ? timers * WARM_UP_S : 0;
            case ON_LOAD -> asked ? never : 0;
            case COOLING -> asked ? 0 : timers * COOL_DOWN_S;
            case TRIPPED -> never;
        };
    }

    private Stage next(boolean asked) {
        return switch (stage) {
            case AT_REST -> Stage.CRANKING;
            case CRANKING -> asked ? afterCranking() : Stage.AT_REST;
            case WARMING -> asked ? Stage.ON_LOAD : Stage.COOLING;
            case ON_LOAD -> Stage.COOLING;
            case COOLING -> asked ? Stage.WARMING : Stage.AT_REST;
            case TRIPPED -> stage;
        };
    }

    private double crankS() {
        return afterCranking() == Stage.WARMING ? CRANK_S : GIVE_UP_S;
    }

    private Stage afterCranking() {
        return has(Defect.NO_START) || tankL <= 0 ? Stage.TRIPPED : Stage.WARMING;
    }

    public boolean isTurning() {
        return stage == Stage.WARMING || stage == Stage.ON_LOAD || stage == Stage.COOLING;
    }

    private void burn(double seconds) {
        if (isTurning()) {
            double perH =
                    genset.fuel().idlePerRatedKwh() * ratedKw() + genset.fuel().perKwh() * Math.max(0, kw());
            double litres = Math.min(tankL, perH * seconds / 3_600);
            tankL -= litres;
            burntL += litres;
            turnedH += seconds / 3_600;
        }
    }

    private void enter(Stage next) {
        onChange.accept(next);
        starts += next == Stage.CRANKING ? 1 : 0;
        stage = next;
        inStageS = 0;
        dropOut();
    }
}
