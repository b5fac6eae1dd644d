package org.jonaki.simulator.plant;

/** A source that can hold a grid up. Frequencies here are shares of nominal. */
public abstract sealed class GridFormingSource extends SimulatedSource
        permits SimulatedBattery, SimulatedGenset, SimulatedGrid {
    /** Shares of nominal that a second on a raise or lower contact moves a set-point by. */
    public static final double FREQUENCY_PER_S = 0.0004;

    public static final double VOLTAGE_PER_S = 0.002;
    private static final double MAX_BIAS = 0.05;

    /** Seconds of overload, weighted by its size, that trip it: half as much again for ten seconds. */
    private static final double OVERLOAD_TRIP_S = 5;

    /** The power behind its terminals, which a governor moves only with a lag. */
    double driveKw;

    /** If not, it follows a grid that another holds up, and stops when that is gone. */
    boolean formsGrid = true;

    /** What its contactor's synchroniser has moved its set-points by. */
    double frequencyTrim;

    double voltageTrim;

    /** What its own contacts, or a careless hand, have moved them by. */
    double voltageBias;

    private double frequencyBias;
    private int frequencyDirection;
    private int voltageDirection;
    private double overloadS;

    /** What else holds up its island. */
    enum ParallelSources {
        NONE,
        BATTERIES,
        GENSET_OR_GRID
    }

    GridFormingSource(Busbar bus, double ratedKw) {
        super(bus, ratedKw);
    }

    /** Each way is 1 while its raise contact is closed, and -1 for its lower contact. */
    public final void setTrimContacts(int frequency, int voltage) {
        frequencyDirection = frequency;
        voltageDirection = voltage;
    }

    /** Moves both set-points by this share of nominal. */
    public final void detune(double share) {
        frequencyBias += share;
        voltageBias += share;
    }

    final void moveSetPoints(PlantStep step) {
        double seconds = step.seconds() / Math.max(1, step.speed());
        frequencyBias =
                Math.max(-MAX_BIAS, Math.min(MAX_BIAS, frequencyBias + frequencyDirection * FREQUENCY_PER_S * seconds));
        voltageBias = Math.max(
                -2 * MAX_BIAS, Math.min(2 * MAX_BIAS, voltageBias + voltageDirection * VOLTAGE_PER_S * seconds));
    }

    /** Shuts it down, as its own protection would, until {@link #reset}. */
    public abstract void trip();

    public abstract void reset();

    /** Whether it is connected to its bus. */
    public abstract boolean isOnLine();

    /** The power that it settles at, at this frequency. It never rises with the frequency. */
    final double steadyStateKw(double frequency, ParallelSources parallel) {
        return droopKw(frequency - frequencyTrim - frequencyBias, parallel);
    }

    abstract double droopKw(double frequency, ParallelSources parallel);

    /** The time constant with which it gets there. */
    abstract double lagS();

    /** Twice its stored energy: the power that moves its frequency by all of nominal in a second. */
    abstract double inertiaKwS();

    /** What it drives into a short circuit. */
    abstract double faultKva();

    /** Lets its overload protection run for this long, and says whether that trips. */
    final boolean tripsOnOverload(double seconds) {
        overloadS = Math.max(0, overloadS + (kw() / ratedKw() - 1) * seconds);
        return overloadS > OVERLOAD_TRIP_S;
    }

    final void unload() {
        overloadS = 0;
        driveKw = 0;
        deliver(0, 0, 0);
    }
}
