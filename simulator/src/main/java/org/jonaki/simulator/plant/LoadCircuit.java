package org.jonaki.simulator.plant;

import java.util.SplittableRandom;
import org.jonaki.protocol.Id;

/** The appliances of one category in one house, behind their relay. */
final class LoadCircuit {
    /** Reactive per real power, at power factors of 0.95 and 0.85. */
    private static final double KVAR_PER_KW = 0.3287;

    private static final double MOTOR_KVAR_PER_KW = 0.6197;

    /** What a starting motor draws on top of its running power: some five times the current, mostly reactive. */
    private static final double INRUSH_KW = 1;

    private static final double INRUSH_KVAR = 4;
    private static final double INRUSH_S = 0.4;

    /** Motors do not all start in the instant that power returns. */
    private static final double LATEST_START_S = 3;

    private static final double MEAN_CYCLE_S = 900;
    private static final double CYCLING_AMPLITUDE = 0.5;

    final int rank;
    final double size;
    boolean commanded = true;
    boolean closed = true;
    double demandKw;
    double kw;
    double kvar;

    private final ApplianceProfile profile;
    private final SplittableRandom random;
    private boolean powered = true;
    private double coldness;
    private double startDelayS;
    private double inrushS;
    private double cyclingFactor = 1;
    private double untilSwitchS = Double.POSITIVE_INFINITY;

    LoadCircuit(Id category, int rank, double size, SplittableRandom random) {
        this.profile = ApplianceProfile.of(category);
        this.rank = rank;
        this.size = size;
        this.random = random;
    }

    /** From now on an appliance switches on and off at random, leaving the mean as it was. */
    void startCycling() {
        cyclingFactor = random.nextBoolean() ? 1 + CYCLING_AMPLITUDE : 1 - CYCLING_AMPLITUDE;
        untilSwitchS = MEAN_CYCLE_S * random.nextExponential();
    }

    void step(boolean supplied, double kwPerSize, PlantStep step) {
        untilSwitchS -= step.seconds();
        if (untilSwitchS <= 0) {
            cyclingFactor = 2 - cyclingFactor;
            untilSwitchS = MEAN_CYCLE_S * random.nextExponential();
            inrushS = cyclingFactor > 1 && profile.motor() ? INRUSH_S : 0;
        }
        demandKw = size * kwPerSize * cyclingFactor;
        if (supplied && closed) {
            draw(step);
        } else {
            coldness += (1 - coldness) * step.cooling();
            losePower();
        }
    }

    void losePower() {
        powered = false;
        kw = 0;
        kvar = 0;
    }

    private void draw(PlantStep step) {
        if (!powered && profile.motor()) {
            startDelayS = random.nextDouble(LATEST_START_S);
            inrushS = INRUSH_S;
        }
        powered = true;
        if (startDelayS >= step.seconds()) {
            startDelayS -= step.seconds();
            return;
        }
        startDelayS = 0;
        double inrushShare = Math.min(inrushS, step.seconds()) / step.seconds();
        inrushS = Math.max(0, inrushS - step.seconds());
        // Cut off at the end, because arithmetic on subnormal numbers is slow.
        coldness = coldness > 1e-6 ? coldness * step.recovery() : 0;
        double runningKw = demandKw * (1 + profile.coldLoadPickUp() * coldness);
        kw = runningKw + demandKw * inrushShare * INRUSH_KW;
        kvar = runningKw * (profile.motor() ? MOTOR_KVAR_PER_KW : KVAR_PER_KW) + demandKw * inrushShare * INRUSH_KVAR;
    }
}
