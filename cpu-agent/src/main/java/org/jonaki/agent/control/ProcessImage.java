package org.jonaki.agent.control;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.BreakerConfig;
import org.jonaki.agent.config.ContactorConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.InputPin;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.ProtectionSettings;
import org.jonaki.agent.device.DeviceSample;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;

/**
 * What the agent's devices and pins say at one moment.
 *
 * @param samples one for each device, in their order
 * @param line the village's side of the contactor
 * @param house its own side
 */
record ProcessImage(
        AgentConfig config,
        List<DeviceSample> samples,
        PinSet inputs,
        SupplyCondition line,
        SupplyCondition house,
        NetworkTime now) {
    /** Nothing is switched on an older reading than this. */
    private static final Duration FRESH = Duration.ofMillis(1_500);

    static ProcessImage of(AgentConfig config, List<PollResult> observations, PinSet inputs, NetworkTime now) {
        var samples = new ArrayList<DeviceSample>(observations.size());
        SupplyCondition line = SupplyCondition.UNKNOWN;
        SupplyCondition house = SupplyCondition.UNKNOWN;
        for (int index = 0; index < observations.size(); index++) {
            DeviceConfig device = config.devices().get(index);
            PollResult observation = observations.get(index);
            samples.add(observation.sampleAt(now));
            if (now.isAtLeastAfter(FRESH, observation.receivedAt())) {
                continue;
            }
            if (device.id().equals(DeviceConfig.LINE_METER)) {
                line = SupplyCondition.measured(observation.sample().readings(), config.protection());
            } else if (house.health() == SupplyCondition.Health.UNKNOWN
                    && !config.switchgear().hasBreaker(device.id())) {
                house = witness(device, observation.sample(), config.protection());
            }
        }
        if (config.contactor().isPresent()) {
            line = withRelay(line, config.contactor().get().lineDead(), inputs);
            house = withRelay(house, config.contactor().get().houseDead(), inputs);
        } else {
            house = withRelay(house, config.switchgear().supplyDead(), inputs);
        }
        return new ProcessImage(config, samples, inputs, line, house, now);
    }

    /** A source that is asleep or at rest may read 0 V on a live bus, so only a meter can say that it is dead. */
    private static SupplyCondition witness(DeviceConfig device, DeviceSample sample, ProtectionSettings settings) {
        SupplyCondition supply = SupplyCondition.measured(sample.readings(), settings);
        boolean onTheBus =
                sample.state() == SourceState.RUNNING && device.startContact().isEmpty();
        return device.role() == DeviceRole.METER || (onTheBus && supply.isLive()) ? supply : SupplyCondition.UNKNOWN;
    }

    private static SupplyCondition withRelay(SupplyCondition measured, Optional<InputPin> relay, PinSet inputs) {
        return relay.isPresent() ? measured.withVoltageRelay(inputs.has(relay)) : measured;
    }

    ProcessImage withSamples(List<DeviceSample> others) {
        return new ProcessImage(config, others, inputs, line, house, now);
    }

    /** Whether nothing parts the house from the line. */
    boolean isJoined() {
        return config.contactor().isEmpty()
                || inputs.has(config.contactor().get().feedback().pin());
    }

    boolean isOnTheGrid() {
        return config.switchgear().breakers().stream()
                        .anyMatch(breaker -> breaker.kind() == BreakerConfig.Kind.GRID
                                && inputs.has(breaker.closed().pin()))
                && busSide().isGood();
    }

    boolean isOnItsBackup() {
        return !isJoined() && config.contactor().flatMap(ContactorConfig::form).isPresent();
    }

    /** What the loads are given. Just after a close, one of the two meters may still show the side that was dead. */
    SupplyCondition supply() {
        if (!isJoined() || house.isLive()) {
            return house;
        }
        return line.isLive() || !house.isLost() ? line : house;
    }

    /** The village's bus at this CPU. */
    SupplyCondition busSide() {
        return config.contactor().isPresent() ? line : supply();
    }

    DeviceSample of(DeviceConfig device) {
        return samples.get(config.devices().indexOf(device));
    }

    /** Those of one meter; none if it is not fitted. */
    Readings meter(Id which) {
        for (int index = 0; index < samples.size(); index++) {
            if (config.devices().get(index).id().equals(which)) {
                return samples.get(index).readings();
            }
        }
        return Readings.NONE;
    }

    List<Report.Source> sources(Predicate<DeviceRole> roles) {
        var sources = new ArrayList<Report.Source>();
        for (int index = 0; index < samples.size(); index++) {
            DeviceConfig device = config.devices().get(index);
            if (roles.test(device.role())) {
                sources.add(new Report.Source(
                        device.id(),
                        samples.get(index).state(),
                        samples.get(index).readings()));
            }
        }
        return sources;
    }

    /** One quantity of each device, or nothing if there is no device or any of them gives no valid value. */
    Optional<DoubleStream> all(List<DeviceConfig> devices, Quantity quantity) {
        double[] values = devices.stream()
                .flatMapToDouble(device -> of(device).readings().valid(quantity).stream())
                .toArray();
        return values.length > 0 && values.length == devices.size()
                ? Optional.of(DoubleStream.of(values))
                : Optional.empty();
    }
}
