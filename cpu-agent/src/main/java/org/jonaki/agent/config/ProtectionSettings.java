package org.jonaki.agent.config;

import static org.jonaki.agent.config.ProtectionThreshold.TRIP;
import static org.jonaki.protocol.Quantity.FREQUENCY_HZ;
import static org.jonaki.protocol.Quantity.VOLTAGE_V;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import org.jonaki.protocol.Inventory;

/**
 * How a CPU protects itself, with or without a controller.
 *
 * @param limitW the most that the connection may draw; infinite if there is no limit
 * @param standbyW the most that the meter shows with every relay open
 * @param restoreStep the wait between two categories' returns
 */
public record ProtectionSettings(
        double nominalHz,
        double nominalV,
        List<ProtectionThreshold> thresholds,
        EnterServiceWindow window,
        double limitW,
        Duration limitAfter,
        double standbyW,
        Duration restoreStep) {

    /**
     * A supply that is fit to join.
     *
     * @param delay how long it must have been so before an inverter or the contactor joins
     * @param ramp how long an inverter then takes to full power
     */
    public record EnterServiceWindow(
            double minHz, double maxHz, double minV, double maxV, Duration delay, Duration ramp) {
        /** A figure that is NaN is never outside. */
        public boolean excludes(double volts, double hertz) {
            return volts < minV || volts > maxV || hertz < minHz || hertz > maxHz;
        }
    }

    /**
     * For an island whose battery inverter raises the frequency by up to 3.2 Hz to hold solar back, and may then run
     * 1 Hz low to put clocks right.
     */
    public static ProtectionSettings defaults(double hz, double volts) {
        return new ProtectionSettings(
                hz,
                volts,
                List.of(
                        new ProtectionThreshold(FREQUENCY_HZ, true, 0.97 * hz, Duration.ofMillis(400), 1),
                        new ProtectionThreshold(FREQUENCY_HZ, true, 0.96 * hz, Duration.ZERO, 2),
                        new ProtectionThreshold(FREQUENCY_HZ, true, 0.95 * hz, Duration.ZERO, 3),
                        new ProtectionThreshold(VOLTAGE_V, true, 0.85 * volts, Duration.ofSeconds(5), 1),
                        new ProtectionThreshold(VOLTAGE_V, true, 0.80 * volts, Duration.ofSeconds(3), 2),
                        new ProtectionThreshold(VOLTAGE_V, true, 0.75 * volts, Duration.ofSeconds(1), 3),
                        new ProtectionThreshold(FREQUENCY_HZ, true, 0.90 * hz, Duration.ofSeconds(2), TRIP),
                        new ProtectionThreshold(FREQUENCY_HZ, false, 1.08 * hz, Duration.ofSeconds(2), TRIP),
                        new ProtectionThreshold(VOLTAGE_V, true, 0.70 * volts, Duration.ofSeconds(10), TRIP),
                        new ProtectionThreshold(VOLTAGE_V, false, 1.15 * volts, Duration.ofSeconds(2), TRIP)),
                new EnterServiceWindow(
                        0.976 * hz,
                        1.05 * hz,
                        0.87 * volts,
                        1.10 * volts,
                        Duration.ofMinutes(1),
                        Duration.ofMinutes(1)),
                Double.POSITIVE_INFINITY,
                Duration.ofSeconds(10),
                50,
                Duration.ofSeconds(30));
    }

    /** As the controller is told them. */
    public Inventory.Limits limits() {
        return new Inventory.Limits(
                nominalV, nominalHz, Double.isFinite(limitW) ? OptionalDouble.of(limitW) : OptionalDouble.empty());
    }
}
