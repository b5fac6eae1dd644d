package org.jonaki.agent.control;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.protocol.Alarm;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.time.NetworkTime;

/** Compares the last cycle's outputs with what the hardware shows, and raises an alarm for what stays wrong. */
final class HardwareSupervision implements AgentStage {
    private static final Id CONTACTOR = new Id("contactor");

    /** Of an inverter's rating. */
    private static final double LIMIT_MARGIN = 0.1;

    private final AgentConfig config;
    private final Map<Symptom, NetworkTime> firstSeenAt = new HashMap<>();

    private record Symptom(AgentAlarm alarm, Id subject) {}

    HardwareSupervision(AgentConfig config) {
        this.config = config;
    }

    @Override
    public void run(ProcessImage image, AgentDecisions decisions) {
        var found = new ArrayList<Symptom>();
        checkRelays(image, found);
        for (int index = 0; index < image.pollResults.size(); index++) {
            checkDevice(config.devices().get(index), image.pollResults.get(index), image, found);
        }
        decisions.contactor.ifPresent(status -> checkContactor(status, image, found));

        firstSeenAt.keySet().retainAll(found);
        var alarms = new HashSet<Alarm>();
        for (Symptom symptom : found) {
            if (image.now.isAtLeastAfter(
                    symptom.alarm().onDelay(), firstSeenAt.computeIfAbsent(symptom, first -> image.now))) {
                alarms.add(symptom.alarm().about(symptom.subject()));
            }
        }
        decisions.hardwareAlarms = alarms;
    }

    private void checkRelays(ProcessImage image, List<Symptom> found) {
        for (RelayConfig relay : config.relays()) {
            if (relay.feedback().isPresent()
                    && image.pins.has(relay.feedback())
                            != image.lastOutputs.pins().has(relay.coil().pin())) {
                found.add(new Symptom(AgentAlarm.RELAY_STUCK, relay.category()));
            }
        }
        if (!config.relays().isEmpty()
                && image.lastOutputs.shed().size() == config.relays().size()
                && image.devices.powerW(DeviceConfig.METER).orElse(0)
                        > config.protection().standbyW()) {
            found.add(new Symptom(AgentAlarm.POWER_WITH_RELAYS_OPEN, DeviceConfig.METER));
        }
    }

    private void checkDevice(DeviceConfig device, PollResult result, ProcessImage image, List<Symptom> found) {
        if (result.isSilent(image.now)) {
            // A two-wire genset's meter may sleep with its engine, and a breaker's with its line.
            boolean atRest = device.startContact()
                    .filter(start -> !image.lastOutputs.pins().has(start.pin().pin()))
                    .isPresent();
            if (!atRest && !config.switchgear().hasBreaker(device.id())) {
                found.add(new Symptom(AgentAlarm.DEVICE_SILENT, device.id()));
            }
            return;
        }
        if (result.sample().implausibility().isPresent()) {
            found.add(new Symptom(AgentAlarm.IMPLAUSIBLE_READING, device.id()));
        }
        double watts = result.sample().readings().valid(Quantity.POWER_W).orElse(0);
        if (watts < -config.protection().standbyW() && device.id().equals(DeviceConfig.METER)) {
            found.add(new Symptom(AgentAlarm.METER_REVERSED, device.id()));
        }
        if (device.role().isCurtailable()
                && watts > limitW(device, image.lastOutputs) + LIMIT_MARGIN * 1000 * device.ratedKw()) {
            found.add(new Symptom(AgentAlarm.LIMIT_IGNORED, device.id()));
        }
    }

    private static void checkContactor(ContactorStatus status, ProcessImage image, List<Symptom> found) {
        if (image.contactorClosed && !status.phase().drivesCoil()) {
            found.add(new Symptom(AgentAlarm.CONTACTOR_STUCK, CONTACTOR));
        }
        if (status.phase() == ContactorPhase.LOCKED_OUT) {
            found.add(new Symptom(AgentAlarm.LOCKED_OUT, CONTACTOR));
        }
        if (status.cannotRejoin()) {
            found.add(new Symptom(AgentAlarm.CANNOT_REJOIN, CONTACTOR));
        }
    }

    private static double limitW(DeviceConfig device, AgentOutputs outputs) {
        for (Order order : outputs.orders()) {
            if (order instanceof Order.Limit limit && limit.source().equals(device.id())) {
                return (double) limit.limitW();
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
