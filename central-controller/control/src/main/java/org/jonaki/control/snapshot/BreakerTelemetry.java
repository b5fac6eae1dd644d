package org.jonaki.control.snapshot;

import java.util.OptionalDouble;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.time.NetworkTime;

/** A breaker of a feeder, a tie or a grid, with the meter on its far side, as last reported. */
public record BreakerTelemetry(BreakerState state, Readings readings, NetworkTime receivedAt) {
    /** The share of nominal voltage from which a line must be taken to be live. */
    public static final double LIVE_SHARE = 0.1;

    public static final BreakerTelemetry UNKNOWN =
            new BreakerTelemetry(BreakerState.UNKNOWN, Readings.NONE, NetworkTime.LONG_AGO);

    public boolean isClosed() {
        return state == BreakerState.CLOSED;
    }

    public boolean isOpen() {
        return !isClosed() && state != BreakerState.UNKNOWN;
    }

    /** What it passes away from the main bus. */
    public OptionalDouble kw() {
        return isOpen()
                ? OptionalDouble.of(0)
                : readings.valid(Quantity.POWER_W).stream()
                        .map(watts -> watts / 1000)
                        .findFirst();
    }

    /** What it brings to the main bus, or 0 if that is not known. */
    public double inflowKw() {
        return -kw().orElse(0);
    }

    /** Whether its far side has at least this share of nominal voltage. */
    public boolean hasVoltageOfAtLeast(double share, Site site) {
        return readings.valid(Quantity.VOLTAGE_V).orElse(0) >= share * site.voltageV();
    }
}
