package org.jonaki.agent.control;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.Breaker;
import org.jonaki.agent.config.Contactor;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.config.Input;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.ProtectionSettings;
import org.jonaki.agent.device.Sample;
import org.jonaki.agent.profile.Role;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.Moment;

/**
 * What the agent's devices and pins say at one moment.
 *
 * @param samples one for each device, in their order
 * @param line the village's side of the contactor
 * @param house its own side
 */
record Surroundings(AgentConfig config, List<Sample> samples, PinSet inputs, Supply line, Supply house, Moment now) {
    /** Nothing is switched on an older reading than this. */
    private static final Duration FRESH = Duration.ofMillis(1_500);

    static Surroundings of(AgentConfig config, List<Observation> observations, PinSet inputs, Moment now) {
        var samples = new ArrayList<Sample>(observations.size());
        Supply line = Supply.UNKNOWN;
        Supply house = Supply.UNKNOWN;
        for (int index = 0; index < observations.size(); index++) {
            Device device = config.devices().get(index);
            Observation observation = observations.get(index);
            samples.add(observation.at(now));
            if (now.isAtLeast(FRESH, observation.heard())) {
                continue;
            }
            if (device.id().equals(Device.LINE_METER)) {
                line = Supply.measured(observation.sample().readings(), config.protection());
            } else if (house.health() == Supply.Health.UNKNOWN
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
        return new Surroundings(config, samples, inputs, line, house, now);
    }

    /** A source that is asleep or at rest may read 0 V on a live bus, so only a meter can say that it is dead. */
    private static Supply witness(Device device, Sample sample, ProtectionSettings settings) {
        Supply supply = Supply.measured(sample.readings(), settings);
        boolean onTheBus =
                sample.state() == SourceState.RUNNING && device.starter().isEmpty();
        return device.role() == Role.METER || (onTheBus && supply.isLive()) ? supply : Supply.UNKNOWN;
    }

    private static Supply withRelay(Supply measured, Optional<Input> relay, PinSet inputs) {
        return relay.isPresent() ? measured.withRelay(inputs.has(relay)) : measured;
    }

    Surroundings withSamples(List<Sample> others) {
        return new Surroundings(config, others, inputs, line, house, now);
    }

    /** Whether nothing parts the house from the line. */
    boolean isJoined() {
        return config.contactor().isEmpty()
                || inputs.has(config.contactor().get().feedback().pin());
    }

    boolean isOnTheGrid() {
        return config.switchgear().breakers().stream()
                        .anyMatch(breaker -> breaker.kind() == Breaker.Kind.GRID
                                && inputs.has(breaker.closed().pin()))
                && busSide().isGood();
    }

    boolean isOnItsBackup() {
        return !isJoined() && config.contactor().flatMap(Contactor::form).isPresent();
    }

    /** What the loads are given. Just after a close, one of the two meters may still show the side that was dead. */
    Supply supply() {
        if (!isJoined() || house.isLive()) {
            return house;
        }
        return line.isLive() || !house.isGone() ? line : house;
    }

    /** The village's bus at this CPU. */
    Supply busSide() {
        return config.contactor().isPresent() ? line : supply();
    }

    Sample of(Device device) {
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

    List<Report.Source> sources(Predicate<Role> roles) {
        var sources = new ArrayList<Report.Source>();
        for (int index = 0; index < samples.size(); index++) {
            Device device = config.devices().get(index);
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
    Optional<DoubleStream> all(List<Device> devices, Quantity quantity) {
        double[] values = devices.stream()
                .flatMapToDouble(device -> of(device).readings().valid(quantity).stream())
                .toArray();
        return values.length > 0 && values.length == devices.size()
                ? Optional.of(DoubleStream.of(values))
                : Optional.empty();
    }
}
