package org.jonaki.simulator.plant;

import java.time.DayOfWeek;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jonaki.model.site.Genset;

/** A genset under its own controller, which cranks it, warms it up, synchronises it and cools it down. */
public final class SimulatedGenset extends GridFormingSource {
    private static final double CRANK_S = 3;
    private static final double CRANK_TIMEOUT_S = 45;
    private static final double WARM_UP_S = 27;
    private static final double COOL_DOWN_S = 60;

    /** From no load to full load, centred on nominal. */
    private static final double DROOP = 0.02;

    private static final double SURGE_RATIO = 1.1;
    private static final double GOVERNOR_S = 0.3;
    private static final double INERTIA_S = 1.5;
    private static final double FAULT_CURRENT_RATIO = 5;

    /** Where it is in its start and stop sequence. */
    public enum RunState {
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
    private RunState state = RunState.AT_REST;
    private double inStateS;
    private boolean requested;
    private double tankL;
    private double fuelUsedL;
    private double runningH;
    private int starts;
    private Consumer<RunState> stateListener = next -> {};

    SimulatedGenset(Busbar bus, Genset genset) {
        super(bus, genset.ratedKw(), GOVERNOR_S, INERTIA_S, FAULT_CURRENT_RATIO);
        this.genset = genset;
        refuel();
    }

    public RunState state() {
        return state;
    }

    /** Calls back before each change of state. One step can hold several. */
    public void onStateChange(Consumer<RunState> listener) {
        stateListener = listener;
    }

    /** During a call back, this is the time in the state that it is leaving. */
    public Duration timeInState() {
        return Duration.ofMillis(Math.round(inStateS * 1000));
    }

    public int starts() {
        return starts;
    }

    public double fuelUsedL() {
        return fuelUsedL;
    }

    /** The cost of its fuel, upkeep and starts so far. */
    public double cost() {
        return fuelUsedL * genset.fuel().price() + runningH * genset.runningCostPerH() + starts * genset.startCost();
    }

    /** From 0 to 1. With no tank in the site file it stays full, unless drained. */
    public double fuelLevel() {
        return genset.tank().isPresent() ? tankL / genset.tank().get().capacityL() : Math.signum(tankL);
    }

    public void refuel() {
        tankL = genset.tank().map(Genset.Tank::capacityL).orElse(Double.POSITIVE_INFINITY);
    }

    public void drainTank() {
        tankL = 0;
    }

    public boolean isInAuto() {
        return !has(Defect.OUT_OF_AUTO) && !has(Defect.RUN_BY_HAND);
    }

    private boolean has(Defect defect) {
        return defects.contains(defect);
    }

    public void setDefect(Defect defect, boolean present) {
        if (present) {
            defects.add(defect);
        } else {
            defects.remove(defect);
        }
    }

    public void requestRun(boolean run) {
        requested = run;
    }

    @Override
    public void trip() {
        enter(RunState.TRIPPED);
    }

    @Override
    public void reset() {
        if (state == RunState.TRIPPED) {
            enter(RunState.AT_REST);
        }
    }

    @Override
    public boolean isOnLine() {
        return state == RunState.ON_LOAD;
    }

    void refuelIfDue(DayOfWeek day) {
        if (genset.tank().filter(tank -> tank.refillDays().contains(day)).isPresent()) {
            refuel();
        }
    }

    /** Advances its sequence through as many states as fit into the step. */
    @Override
    void prepare(PlantStep step) {
        super.prepare(step);
        double leftS = step.seconds();
        while (leftS > 0) {
            boolean shouldRun = isInAuto() ? requested : has(Defect.RUN_BY_HAND);
            double spentS = Math.max(0, Math.min(leftS, stateLengthS(shouldRun) - inStateS));
            inStateS += spentS;
            leftS -= spentS;
            burnFuel(spentS);
            if (isEngineRunning() && tankL <= 0) {
                trip();
            } else if (leftS > 0) {
                enter(nextState(shouldRun));
            }
        }
    }

    @Override
    double droopKw(double frequency, ParallelSources parallel) {
        return ratedKw() * Math.max(0, Math.min(SURGE_RATIO, 0.5 + (1 - frequency) / DROOP));
    }

    /** How long the present state lasts if the run request does not change. */
    private double stateLengthS(boolean shouldRun) {
        double never = Double.POSITIVE_INFINITY;
        double timers = has(Defect.NO_TIMERS) ? 0 : 1;
        return switch (state) {
            case AT_REST -> shouldRun ? 0 : never;
            case CRANKING -> shouldRun ? crankS() : 0;
            case WARMING -> shouldRun ? timers * WARM_UP_S : 0;
            case ON_LOAD -> shouldRun ? never : 0;
            case COOLING -> shouldRun ? 0 : timers * COOL_DOWN_S;
            case TRIPPED -> never;
        };
    }

    private RunState nextState(boolean shouldRun) {
        return switch (state) {
            case AT_REST -> RunState.CRANKING;
            case CRANKING -> shouldRun ? afterCranking() : RunState.AT_REST;
            case WARMING -> shouldRun ? RunState.ON_LOAD : RunState.COOLING;
            case ON_LOAD -> RunState.COOLING;
            case COOLING -> shouldRun ? RunState.WARMING : RunState.AT_REST;
            case TRIPPED -> state;
        };
    }

    private double crankS() {
        return afterCranking() == RunState.WARMING ? CRANK_S : CRANK_TIMEOUT_S;
    }

    private RunState afterCranking() {
        return has(Defect.NO_START) || tankL <= 0 ? RunState.TRIPPED : RunState.WARMING;
    }

    public boolean isEngineRunning() {
        return state == RunState.WARMING || state == RunState.ON_LOAD || state == RunState.COOLING;
    }

    private void burnFuel(double seconds) {
        if (isEngineRunning()) {
            double litresPerH =
                    genset.fuel().idlePerRatedKwh() * ratedKw() + genset.fuel().perKwh() * Math.max(0, kw());
            double litres = Math.min(tankL, litresPerH * seconds / 3_600);
            tankL -= litres;
            fuelUsedL += litres;
            runningH += seconds / 3_600;
        }
    }

    private void enter(RunState next) {
        stateListener.accept(next);
        starts += next == RunState.CRANKING ? 1 : 0;
        state = next;
        inStateS = 0;
        unload();
    }
}
