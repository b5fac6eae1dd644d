package org.jonaki.agent.technician;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.config.ProtectionSettings;
import org.jonaki.agent.device.Bus;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.Driver;
import org.jonaki.agent.device.Sample;
import org.jonaki.agent.profile.Action;
import org.jonaki.agent.profile.Role;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.Moment;

/** Reads each device once, and judges what it says. Nothing is written. */
final class DeviceChecks {
    /** Below this, the direction of a power is noise. */
    private static final double LEAST_W = 20;

    private static final String TURN =
            "Turn the current transformer round, or swap the meter's in and out, or else change reversed in its entry.";

    private final AgentConfig config;
    private final Function<BusAddress, Bus> lines;
    private final Consumer<Finding> findings;
    private final Map<Id, Double> wattsById = new HashMap<>();

    DeviceChecks(AgentConfig config, Function<BusAddress, Bus> lines, Consumer<Finding> findings) {
        this.config = config;
        this.lines = lines;
        this.findings = findings;
    }

    void check(List<Device> devices) {
        for (Device device : devices) {
            try {
                Sample sample = read(device);
                findings.accept(judge(device, sample));
                if (!config.switchgear().hasBreaker(device.id())) {
                    sample.readings().valid(Quantity.POWER_W).ifPresent(watts -> wattsById.put(device.id(), watts));
                    direction(device, sample.readings()).ifPresent(findings);
                }
            } catch (DeviceException e) {
                findings.accept(unreachable(device, e));
            }
        }
        lineDirection().ifPresent(findings);
    }

    /** What the loads draw now. */
    OptionalDouble loadW() {
        try {
            Optional<Device> meter = config.devices().stream()
                    .filter(device -> device.id().equals(Device.METER))
                    .findFirst();
            return meter.isPresent() ? read(meter.get()).readings().valid(Quantity.POWER_W) : OptionalDouble.empty();
        } catch (DeviceException e) {
            return OptionalDouble.empty();
        }
    }

    private Sample read(Device device) throws DeviceException {
        try (Bus bus = lines.apply(device.address())) {
            return new Driver(bus, device.fitting()).read(Moment.ZERO);
        }
    }

    private static Finding unreachable(Device device, DeviceException cause) {
        String text = device.address() + ", unit " + device.fitting().unit() + ": " + cause.getMessage();
        return switch (cause.kind()) {
            case NO_LINE ->
                Finding.fail(
                        device.id(),
                        text,
                        "Check the cable, the address and the device's power, and that its Modbus server is switched on.");
            case NO_ANSWER ->
                new Finding(
                        device.starter().isPresent() ? Finding.Verdict.WARN : Finding.Verdict.FAIL,
                        device.id().text(),
                        text,
                        "Check that it has power, and that A and B are not swapped. Find its speed and unit id with: jonaki device scan");
            default -> Finding.fail(device.id(), text, "Find the profile that fits with: jonaki device scan");
        };
    }

    private Finding judge(Device device, Sample sample) {
        if (sample.doubt().isPresent()) {
            return Finding.fail(device.id(), sample.doubt().get(), "Compare it with the device's display.");
        }
        String summary = Glance.summary(sample);
        ProtectionSettings settings = config.protection();
        double volts = sample.readings().valid(Quantity.VOLTAGE_V).orElse(settings.nominalV());
        double hertz = sample.readings().valid(Quantity.FREQUENCY_HZ).orElse(settings.nominalHz());
        ProtectionSettings.Window window = settings.window();
        if (device.role() == Role.METER
                && (volts < window.minV()
                        || volts > window.maxV()
                        || hertz < window.minHz()
                        || hertz > window.maxHz())) {
            return volts < settings.nominalV() / 10
                    ? Finding.warn(device.id(), summary + ": its wire is dead", "Check again when there is power.")
                    : Finding.fail(
                            device.id(),
                            summary + ", which protection takes for a bad supply",
                            "If that is usual here, set voltage_v and frequency_hz, or protection.enter_service.");
        }
        if (sample.state() == SourceState.FAULT || sample.state() == SourceState.MANUAL) {
            return Finding.warn(
                    device.id(),
                    summary + ", in state " + Spelling.word(sample.state()),
                    "Clear its fault and put it in auto, or it cannot be commanded.");
        }
        Action order = device.role() == Role.GENSET ? Action.START : Action.LIMIT;
        if (device.role() != Role.METER
                && device.starter().isEmpty()
                && !device.fitting().profile().offers(order, device.role())) {
            return Finding.warn(
                    device.id(),
                    summary + ", but its profile has no " + Spelling.word(order),
                    "It is metered, and cannot be commanded.");
        }
        return Finding.ok(device.id(), summary);
    }

    /** Loads only take, and arrays and gensets only give. */
    private static Optional<Finding> direction(Device device, Readings readings) {
        if (device.role() == Role.BATTERY || device.id().equals(Device.LINE_METER)) {
            return Optional.empty();
        }
        double watts = readings.valid(Quantity.POWER_W).orElse(0);
        if (watts < -Math.max(LEAST_W, device.role() == Role.METER ? 0 : 20 * device.ratedKw())) {
            return Optional.of(Finding.fail(device.id(), "its power flows the wrong way", TURN));
        }
        if (device.role() == Role.METER && watts < LEAST_W) {
            return Optional.of(Finding.warn(
                    device.id(),
                    "too little is drawn to tell which way it counts",
                    "Switch a load on, and check again."));
        }
        return Optional.empty();
    }

    /** The line gives what the loads take and the sources do not give. */
    private Optional<Finding> lineDirection() {
        Double lineW = wattsById.get(Device.LINE_METER);
        if (lineW == null
                || !wattsById.containsKey(Device.METER)
                || wattsById.size()
                        < config.devices().size()
                                - config.switchgear().breakers().size()) {
            return Optional.empty();
        }
        double expectedW = wattsById.entrySet().stream()
                .filter(entry -> !entry.getKey().equals(Device.LINE_METER))
                .mapToDouble(
                        entry -> entry.getKey().equals(Device.METER) ? Math.abs(entry.getValue()) : -entry.getValue())
                .sum();
        if (Math.min(Math.abs(lineW), Math.abs(expectedW)) < 5 * LEAST_W) {
            return Optional.of(Finding.warn(
                    Device.LINE_METER,
                    "too little flows to tell which way it counts",
                    "Switch a load on, with the contactor closed, and check again."));
        }
        return lineW * expectedW < 0
                ? Optional.of(Finding.fail(
                        Device.LINE_METER,
                        String.format(
                                Locale.ROOT,
                                "it reads %.0f W, where the other devices make it %.0f W",
                                lineW,
                                expectedW),
                        TURN))
                : Optional.empty();
    }
}
