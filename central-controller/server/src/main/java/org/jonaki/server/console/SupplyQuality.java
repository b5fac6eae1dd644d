package org.jonaki.server.console;

import java.util.OptionalDouble;
import org.jonaki.control.ControlStatus;
import org.jonaki.protocol.Quantity;

/** The supply's frequency or voltage, and the share of its nominal value by which it may stray and pass for normal. */
record SupplyQuality(OptionalDouble value, double nominal, double tolerance) {
    static SupplyQuality ofFrequency(ControlStatus status) {
        return new SupplyQuality(status.frequencyHz(), status.balance().site().frequencyHz(), 0.02);
    }

    static SupplyQuality ofVoltage(ControlStatus status) {
        return new SupplyQuality(
                status.balance().measured(Quantity.VOLTAGE_V),
                status.balance().site().voltageV(),
                0.1);
    }

    boolean isOutOfBand() {
        return Math.abs(value.orElse(nominal) / nominal - 1) > tolerance;
    }

    boolean isLow() {
        return value.orElse(nominal) < nominal;
    }
}
