package org.jonaki.simulator.plant;

/** A source that can form a grid. Frequencies and voltages here are per unit of nominal. */
public abstract sealed class GridFormingSource extends SimulatedSource
        permits SimulatedBattery, SimulatedGenset, SimulatedGrid {
    /** How far one second on a raise or lower contact moves a set-point. */
    public static final double FREQUENCY_PER_S = 0.0004;

    public static final double VOLTAGE_PER_S = 0.002;
    private static final double MAX_BIAS = 0.05;

    /** It trips when overload times seconds reaches this, as at 150 % for ten seconds. */
    private static final double OVERLOAD_TRIP_S = 5;

    /** The time constant with which it reaches its steady output; 0 for an inverter. */
    final double lagS;

    /** Twice its stored energy: the power that would change its frequency by 1 per unit in a second. */
    final double inertiaKwS;

    /** What it drives into a short circuit. */
    final double faultKva;

    /** The prime mover's power, which follows the governor with a lag. */
    double driveKw;

    /** If false, it follows a grid that another source forms, and stops without it. */
    boolean formsGrid = true;

    /** The offsets that its contactor's synchroniser has put on its set-points. */
    double frequencyTrim;

    double voltageTrim;

    /** The offsets from its own raise and lower contacts, and from detuning. */
    double voltageBias;

    private double frequencyBias;
    private int frequencyDirection;
    private int voltageDirection;
    private double overloadS;
    private boolean tripped;

    /** Which other grid-forming sources are on its island. */
    enum ParallelSources {
        NONE,
        BATTERIES,
        GENSET_OR_GRID
    }

    GridFormingSource(Busbar bus, double ratedKw, double lagS, double inertiaS, double faultCurrentRatio) {
        super(bus, ratedKw);
        this.lagS = lagS;
        this.inertiaKwS = 2 * inertiaS * ratedKw;
        this.faultKva = faultCurrentRatio * ratedKw;
    }

    /** Each direction is 1 while its raise contact is closed, -1 while its lower contact is, and otherwise 0. */
    public final void setTrimContacts(int frequency, int voltage) {
        frequencyDirection = frequency;
        voltageDirection = voltage;
    }

    /** Moves both set-points by this share of nominal. */
    public final void detune(double share) {
        frequencyBias += share;
        voltageBias += share;
    }

    /** Gets ready for a step, before the network is solved. */
    void prepare(PlantStep step) {
        frequencyBias = limit(frequencyBias + frequencyDirection * FREQUENCY_PER_S * step.networkSeconds(), MAX_BIAS);
        voltageBias = limit(voltageBias + voltageDirection * VOLTAGE_PER_S * step.networkSeconds(), 2 * MAX_BIAS);
    }

    /** Keeps a value within plus and minus {@code magnitude}. */
    static double limit(double value, double magnitude) {
        return Math.max(-magnitude, Math.min(magnitude, value));
    }

    /** Shuts it down, as its own protection would, until {@link #reset}. */
    public void trip() {
        tripped = true;
        unload();
    }

    public void reset() {
        tripped = false;
    }

    /** Whether it is connected to its bus. */
    public boolean isOnLine() {
        return !tripped;
    }

    /** Its steady output at this frequency. It never rises with the frequency. */
    final double steadyStateKw(double frequency, ParallelSources parallel) {
        return droopKw(frequency - frequencyTrim - frequencyBias, parallel);
    }

    abstract double droopKw(double frequency, ParallelSources parallel);

    /** Runs its overload protection for this long, and returns whether that trips. */
    final boolean tripsOnOverload(double seconds) {
        overloadS = Math.max(0, overloadS + (kw() / ratedKw() - 1) * seconds);
        return overloadS > OVERLOAD_TRIP_S;
    }

    boolean canBlackStart() {
        return formsGrid;
    }

    final void unload() {
        overloadS = 0;
        driveKw = 0;
        deliver(0, 0, 0);
    }
}
