package org.jonaki.server.console;

import java.util.OptionalDouble;
import org.jonaki.control.snapshot.ControlSnapshot;

/** The supply's frequency or voltage, and the share of its nominal value by which it may differ and still be normal. */
record SupplyQuality(OptionalDouble value, double nominal, double tolerance) {
    static SupplyQuality ofFrequency(ControlSnapshot snapshot) {
        return new SupplyQuality(snapshot.frequencyHz(), snapshot.site().frequencyHz(), 0.02);
    }

    static SupplyQuality ofVoltage(ControlSnapshot snapshot) {
        return new SupplyQuality(snapshot.power().voltageV(), snapshot.site().voltageV(), 0.1);
    }

    boolean isOutOfBand() {
        return Math.abs(value.orElse(nominal) / nominal - 1) > tolerance;
    }

    boolean isLow() {
        return value.orElse(nominal) < nominal;
    }
}
