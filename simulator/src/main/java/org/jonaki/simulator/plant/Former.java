package org.jonaki.simulator.plant;

/** A source that can hold a grid up. Frequencies here are shares of nominal. */
public abstract sealed class Former extends Generation permits BatteryBank, Engine, Mains {
    /** Shares of nominal that a second on a raise or lower contact moves a set-point by. */
    public static final double FREQUENCY_PER_S = 0.0004;

    public static final double VOLTAGE_PER_S = 0.002;
    private static final double MOST_BIAS = 0.05;

    /** Seconds of overload, weighted by its size, that trip it: half as much again for ten seconds. */
    private static final double MOST_HEAT = 5;

    /** The power behind its terminals, which a governor moves only with a lag. */
    double driveKw;

    /** If not, it follows a grid that another holds up, and stops when that is gone. */
    boolean leads = true;

    /** What its contactor's synchroniser has moved its set-points by. */
    double frequencyTrim;

    double voltageTrim;

    /** What its own contacts, or a careless hand, have moved them by. */
    double voltageBias;

    private double frequencyBias;
    private int frequencyTurn;
    private int voltageTurn;
    private double heat;

    /** What else holds up its island. */
    enum Company {
        NONE,
        BATTERIES,
        GENSET_OR_GRID
    }

    Former(Bus bus, double ratedKw) {
        super(bus, ratedKw);
    }

    /** Each way is 1 while its raise contact is closed, and -1 for its lower contact. */
    public final void turn(int frequency, int voltage) {
        frequencyTurn = frequency;
        voltageTurn = voltage;
    }

    /** Moves both set-points by this share of nominal. */
    public final void detune(double share) {
        frequencyBias += share;
        voltageBias += share;
    }

    final void turnSetPoints(Tick tick) {
        double seconds = tick.seconds() / Math.max(1, tick.speed());
        frequencyBias =
                Math.max(-MOST_BIAS, Math.min(MOST_BIAS, frequencyBias + frequencyTurn * FREQUENCY_PER_S * seconds));
        voltageBias =
                Math.max(-2 * MOST_BIAS, Math.min(2 * MOST_BIAS, voltageBias + voltageTurn * VOLTAGE_PER_S * seconds));
    }

    /** Shuts it down, as its own protection would, until {@link #reset}. */
    public abstract void trip();

    public abstract void reset();

    /** Whether it is connected to its bus. */
    public abstract boolean isForming();

    /** The power that it settles at, at this frequency. It never rises with the frequency. */
    final double settledKw(double frequency, Company company) {
        return droopKw(frequency - frequencyTrim - frequencyBias, company);
    }

    abstract double droopKw(double frequency, Company company);

    /** The time constant with which it gets there. */
    abstract double lagS();

    /** Twice its stored energy: the power that moves its frequency by all of nominal in a second. */
    abstract double inertiaKwS();

    /** What it drives into a short circuit. */
    abstract double faultKva();

    /** Lets its overload protection run for this long, and says whether that trips. */
    final boolean overheats(double seconds) {
        heat = Math.max(0, heat + (kw() / ratedKw() - 1) * seconds);
        return heat > MOST_HEAT;
    }

    final void dropOut() {
        heat = 0;
        driveKw = 0;
        give(0, 0, 0);
    }
}
