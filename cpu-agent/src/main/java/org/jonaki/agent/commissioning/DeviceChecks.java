package org.jonaki.agent.commissioning;

import static org.jonaki.agent.commissioning.DoctorFinding.fail;
import static org.jonaki.agent.commissioning.DoctorFinding.ok;
import static org.jonaki.agent.commissioning.DoctorFinding.warn;
import static org.jonaki.agent.config.DeviceConfig.LINE_METER;
import static org.jonaki.agent.config.DeviceConfig.METER;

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
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.ProtectionSettings;
import org.jonaki.agent.device.DeviceDriver;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.DeviceSample;
import org.jonaki.agent.device.RegisterBus;
import org.jonaki.agent.profile.DeviceAction;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;

/** Reads each device once, and checks its readings. Nothing is written. */
record DeviceChecks(AgentConfig config, Function<BusAddress, RegisterBus> buses, Consumer<DoctorFinding> findings) {
    /** Below this, the direction of a power is noise. */
    private static final double MIN_SIGNIFICANT_W = 20;

    private static final String REVERSED_ADVICE =
            "Turn the current transformer round, or swap the meter's in and out, or else change reversed in its entry.";

    void check(List<DeviceConfig> devices) {
        var wattsById = new HashMap<Id, Double>();
        for (DeviceConfig device : devices) {
            try {
                DeviceSample sample = read(device);
                findings.accept(assess(device, sample));
                if (!config.switchgear().hasBreaker(device.id())) {
                    sample.readings().valid(Quantity.POWER_W).ifPresent(watts -> wattsById.put(device.id(), watts));
                    direction(device, sample.readings()).ifPresent(findings);
                }
            } catch (DeviceException e) {
                findings.accept(unreachable(device, e));
            }
        }
        lineDirection(wattsById).ifPresent(findings);
    }

    /** What the loads draw now. */
    OptionalDouble loadW() {
        try {
            Optional<DeviceConfig> meter = config.device(METER);
            return meter.isPresent() ? read(meter.get()).readings().valid(Quantity.POWER_W) : OptionalDouble.empty();
        } catch (DeviceException e) {
            return OptionalDouble.empty();
        }
    }

    private DeviceSample read(DeviceConfig device) throws DeviceException {
        try (RegisterBus bus = buses.apply(device.address())) {
            return new DeviceDriver(bus, device.installation()).read(NetworkTime.ZERO);
        }
    }

    private static DoctorFinding unreachable(DeviceConfig device, DeviceException cause) {
        String text = device.address() + ", unit " + device.installation().unit() + ": " + cause.getMessage();
        String advice = switch (cause.kind()) {
            case NO_CONNECTION ->
                "Check the cable, the address and the device's power, and that its Modbus server is switched on.";
            case NO_ANSWER ->
                "Check that it has power, and that A and B are not swapped. Find its speed and unit id with: jonaki device scan";
            default -> "Find the profile that fits with: jonaki device scan";
        };
        boolean mayBeAtRest = cause.kind() == DeviceException.Kind.NO_ANSWER
                && device.startContact().isPresent();
        return mayBeAtRest ? warn(device.id(), text, advice) : fail(device.id(), text, advice);
    }

    private DoctorFinding assess(DeviceConfig device, DeviceSample sample) {
        if (sample.implausibility().isPresent()) {
            return fail(device.id(), sample.implausibility().get(), "Compare it with the device's display.");
        }
        String summary = DeviceProbe.summary(sample);
        ProtectionSettings settings = config.protection();
        double volts = sample.readings().valid(Quantity.VOLTAGE_V).orElse(settings.nominalV());
        double hertz = sample.readings().valid(Quantity.FREQUENCY_HZ).orElse(settings.nominalHz());

        if (device.role() == DeviceRole.METER && settings.window().excludes(volts, hertz)) {
            String advice = "If that is usual here, set voltage_v and frequency_hz, or protection.enter_service.";
            return volts < settings.nominalV() / 10
                    ? warn(device.id(), summary + ": its wire is dead", "Check again when there is power.")
                    : fail(device.id(), summary + ", which protection takes for a bad supply", advice);
        }
        if (sample.state() == SourceState.FAULT || sample.state() == SourceState.MANUAL) {
            String text = summary + ", in state " + Spelling.word(sample.state());
            return warn(device.id(), text, "Clear its fault and put it in auto, or it cannot be commanded.");
        }
        DeviceAction order = device.role().isDispatchable() ? DeviceAction.START : DeviceAction.LIMIT;
        if (device.role().isSource()
                && device.startContact().isEmpty()
                && !device.installation().profile().supports(order, device.role())) {
            String text = summary + ", but its profile has no " + Spelling.word(order);
            return warn(device.id(), text, "It is metered, and cannot be commanded.");
        }
        return ok(device.id(), summary);
    }

    /** Loads only take, and arrays and gensets only give. */
    private static Optional<DoctorFinding> direction(DeviceConfig device, Readings readings) {
        if (device.role().storesEnergy() || device.id().equals(LINE_METER)) {
            return Optional.empty();
        }
        double watts = readings.valid(Quantity.POWER_W).orElse(0);
        if (watts < -Math.max(MIN_SIGNIFICANT_W, device.role() == DeviceRole.METER ? 0 : 20 * device.ratedKw())) {
            return Optional.of(fail(device.id(), "its power flows the wrong way", REVERSED_ADVICE));
        }
        if (device.role() == DeviceRole.METER && watts < MIN_SIGNIFICANT_W) {
            String advice = "Switch a load on, and check again.";
            return Optional.of(warn(device.id(), "too little is drawn to tell which way it counts", advice));
        }
        return Optional.empty();
    }

    /** The line gives what the loads take and the sources do not give. */
    private Optional<DoctorFinding> lineDirection(Map<Id, Double> wattsById) {
        Double lineW = wattsById.get(LINE_METER);
        int expectedDevices =
                config.devices().size() - config.switchgear().breakers().size();
        if (lineW == null || !wattsById.containsKey(METER) || wattsById.size() < expectedDevices) {
            return Optional.empty();
        }
        double expectedW = wattsById.entrySet().stream()
                .filter(entry -> !entry.getKey().equals(LINE_METER))
                .mapToDouble(entry -> entry.getKey().equals(METER) ? Math.abs(entry.getValue()) : -entry.getValue())
                .sum();
        if (Math.min(Math.abs(lineW), Math.abs(expectedW)) < 5 * MIN_SIGNIFICANT_W) {
            String advice = "Switch a load on, with the contactor closed, and check again.";
            return Optional.of(warn(LINE_METER, "too little flows to tell which way it counts", advice));
        }
        String text =
                String.format(Locale.ROOT, "it reads %.0f W, where the other devices make it %.0f W", lineW, expectedW);
        return lineW * expectedW < 0 ? Optional.of(fail(LINE_METER, text, REVERSED_ADVICE)) : Optional.empty();
    }
}
