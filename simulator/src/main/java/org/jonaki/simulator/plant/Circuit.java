package org.jonaki.simulator.plant;

import java.util.SplittableRandom;
import org.jonaki.protocol.Id;

/** The appliances of one category in one house, behind their relay. */
final class Circuit {
    /** Reactive per real power, at power factors of 0.95 and 0.85. */
    private static final double KVAR = 0.3287;

    private static final double MOTOR_KVAR = 0.6197;

    /** What a starting motor draws on top of its running power: some five times the current, mostly reactive. */
    private static final double INRUSH_KW = 1;

    private static final double INRUSH_KVAR = 4;
    private static final double INRUSH_S = 0.4;

    /** Motors do not all start in the instant that power returns. */
    private static final double LATEST_START_S = 3;

    private static final double MEAN_SPELL_S = 900;
    private static final double SWING = 0.5;

    final int rank;
    final double size;
    boolean commanded = true;
    boolean closed = true;
    double wantedKw;
    double kw;
    double kvar;

    private final Habits.Habit habit;
    private final SplittableRandom random;
    private boolean powered = true;
    private double cold;
    private double waitS;
    private double inrushS;
    private double level = 1;
    private double spellS = Double.POSITIVE_INFINITY;

    Circuit(Id category, int rank, double size, SplittableRandom random) {
        this.habit = Habits.of(category);
        this.rank = rank;
        this.size = size;
        this.random = random;
    }

    /** From now on an appliance switches on and off at random, leaving the mean as it was. */
    void liven() {
        level = random.nextBoolean() ? 1 + SWING : 1 - SWING;
        spellS = MEAN_SPELL_S * random.nextExponential();
    }

    void step(boolean supplied, double kwPerSize, Tick tick) {
        spellS -= tick.seconds();
        if (spellS <= 0) {
            level = 2 - level;
            spellS = MEAN_SPELL_S * random.nextExponential();
            inrushS = level > 1 && habit.motor() ? INRUSH_S : 0;
        }
        wantedKw = size * kwPerSize * level;
        if (supplied && closed) {
            run(tick);
        } else {
            cold += (1 - cold) * tick.cooling();
            losePower();
        }
    }

    void losePower() {
        powered = false;
        kw = 0;
        kvar = 0;
    }

    private void run(Tick tick) {
        if (!powered && habit.motor()) {
            waitS = random.nextDouble(LATEST_START_S);
            inrushS = INRUSH_S;
        }
        powered = true;
        if (waitS >= tick.seconds()) {
            waitS -= tick.seconds();
            return;
        }
        waitS = 0;
        double starting = Math.min(inrushS, tick.seconds()) / tick.seconds();
        inrushS = Math.max(0, inrushS - tick.seconds());
        // Not left to dwindle for ever, since numbers near zero are slow to multiply.
        cold = cold > 1e-6 ? cold * tick.recovery() : 0;
        double runningKw = wantedKw * (1 + habit.pickUp() * cold);
        kw = runningKw + wantedKw * starting * INRUSH_KW;
        kvar = runningKw * (habit.motor() ? MOTOR_KVAR : KVAR) + wantedKw * starting * INRUSH_KVAR;
    }
}
