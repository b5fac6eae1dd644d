package org.jonaki.server.console;

import java.util.OptionalDouble;
import org.jonaki.control.Status;
import org.jonaki.protocol.Quantity;

/** The supply's frequency or voltage, and the share of its nominal value by which it may stray and pass for normal. */
record Steadiness(OptionalDouble value, double nominal, double band) {
    static Steadiness ofFrequency(Status status) {
        return new Steadiness(status.frequencyHz(), status.balance().site().frequencyHz(), 0.02);
    }

    static Steadiness ofVoltage(Status status) {
        return new Steadiness(
                status.balance().measured(Quantity.VOLTAGE_V),
                status.balance().site().voltageV(),
                0.1);
    }

    boolean isOff() {
        return Math.abs(value.orElse(nominal) / nominal - 1) > band;
    }

    boolean isLow() {
        return value.orElse(nominal) < nominal;
    }
}
