package org.jonaki.agent.control;

import org.jonaki.agent.config.ProtectionSettings;
import org.jonaki.agent.config.ProtectionThreshold;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;

/** The voltage and frequency on one side of a CPU. A figure that is not known is NaN, and passes no threshold. */
record SupplyCondition(Health health, double volts, double hertz) {
    static final SupplyCondition UNKNOWN = new SupplyCondition(Health.UNKNOWN, Double.NaN, Double.NaN);

    private static final double DEAD_BELOW_PU = 0.1;
    private static final double LIVE_FROM_PU = 0.5;

    /** Meters give 0 Hz while they have not locked on. */
    private static final double MIN_VALID_HZ = 10;

    enum Health {
        /** A meter that does not answer proves nothing. */
        UNKNOWN,
        /** Proven dead, so that it may be closed onto. */
        DEAD,
        /** Of no use, but not proven dead. */
        LOST,
        /** Live, but outside the window for joining. */
        POOR,
        GOOD
    }

    static SupplyCondition measured(Readings readings, ProtectionSettings settings) {
        double volts = readings.valid(Quantity.VOLTAGE_V).orElse(Double.NaN);
        double hertz = readings.valid(Quantity.FREQUENCY_HZ).orElse(Double.NaN);
        if (Double.isNaN(volts)) {
            return UNKNOWN;
        }
        if (volts < LIVE_FROM_PU * settings.nominalV()) {
            return new SupplyCondition(
                    volts < DEAD_BELOW_PU * settings.nominalV() ? Health.DEAD : Health.LOST, Double.NaN, Double.NaN);
        }
        hertz = hertz < MIN_VALID_HZ ? Double.NaN : hertz;
        boolean poor = settings.window().excludes(volts, hertz);
        return new SupplyCondition(poor ? Health.POOR : Health.GOOD, volts, hertz);
    }

    /** A voltage relay stands in for a silent meter. Where there are both, both must say dead. */
    SupplyCondition withVoltageRelay(boolean saysDead) {
        if (health == Health.UNKNOWN && saysDead) {
            return new SupplyCondition(Health.DEAD, Double.NaN, Double.NaN);
        }
        return health == Health.DEAD && !saysDead ? new SupplyCondition(Health.LOST, Double.NaN, Double.NaN) : this;
    }

    boolean isPast(ProtectionThreshold threshold) {
        return health == Health.POOR
                && threshold.isPassedBy(threshold.quantity() == Quantity.FREQUENCY_HZ ? hertz : volts);
    }

    /** For however short a time. */
    boolean isPastTripThreshold(ProtectionSettings settings) {
        return settings.thresholds().stream().anyMatch(threshold -> threshold.isTrip() && isPast(threshold));
    }

    boolean isKnown() {
        return health != Health.UNKNOWN;
    }

    boolean isGood() {
        return health == Health.GOOD;
    }

    boolean isLive() {
        return health == Health.GOOD || health == Health.POOR;
    }

    boolean isLost() {
        return health == Health.DEAD || health == Health.LOST;
    }

    boolean isProvenDead() {
        return health == Health.DEAD;
    }

    boolean isLostOrPoor() {
        return isLost() || health == Health.POOR;
    }
}
