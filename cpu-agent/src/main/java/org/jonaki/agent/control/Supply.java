package org.jonaki.agent.control;

import org.jonaki.agent.config.ProtectionSettings;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;

/** The voltage and frequency on one side of a CPU. A figure that is not known is NaN, and passes no threshold. */
record Supply(Health health, double volts, double hertz) {
    static final Supply UNKNOWN = new Supply(Health.UNKNOWN, Double.NaN, Double.NaN);

    private static final double DEAD = 0.1;
    private static final double LIVE = 0.5;

    /** Meters give 0 Hz while they have not locked on. */
    private static final double LEAST_HZ = 10;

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

    static Supply measured(Readings readings, ProtectionSettings settings) {
        double volts = readings.valid(Quantity.VOLTAGE_V).orElse(Double.NaN);
        double hertz = readings.valid(Quantity.FREQUENCY_HZ).orElse(Double.NaN);
        if (Double.isNaN(volts)) {
            return UNKNOWN;
        }
        if (volts < LIVE * settings.nominalV()) {
            return new Supply(volts < DEAD * settings.nominalV() ? Health.DEAD : Health.LOST, Double.NaN, Double.NaN);
        }
        hertz = hertz < LEAST_HZ ? Double.NaN : hertz;
        ProtectionSettings.Window window = settings.window();
        boolean poor =
                volts < window.minV() || volts > window.maxV() || hertz < window.minHz() || hertz > window.maxHz();
        return new Supply(poor ? Health.POOR : Health.GOOD, volts, hertz);
    }

    /** A voltage relay stands in for a silent meter. Where both speak, dead needs the word of both. */
    Supply withRelay(boolean saysDead) {
        if (health == Health.UNKNOWN && saysDead) {
            return new Supply(Health.DEAD, Double.NaN, Double.NaN);
        }
        return health == Health.DEAD && !saysDead ? new Supply(Health.LOST, Double.NaN, Double.NaN) : this;
    }

    boolean isGood() {
        return health == Health.GOOD;
    }

    boolean isLive() {
        return health == Health.GOOD || health == Health.POOR;
    }

    boolean isGone() {
        return health == Health.DEAD || health == Health.LOST;
    }

    boolean isProvenDead() {
        return health == Health.DEAD;
    }

    boolean isTroubled() {
        return isGone() || health == Health.POOR;
    }
}
