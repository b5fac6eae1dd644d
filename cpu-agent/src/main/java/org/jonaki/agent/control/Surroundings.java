package org.jonaki.agent.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.device.Role;
import org.jonaki.agent.device.Sample;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/** What the agent's devices say at one moment: a sample for each, in their order. */
record Surroundings(AgentConfig config, List<Sample> samples, Moment now) {
    static Surroundings of(AgentConfig config, List<Observation> observations, Moment now) {
        var samples = new ArrayList<Sample>(observations.size());
        observations.forEach(observation -> samples.add(observation.at(now)));
        return new Surroundings(config, samples, now);
    }

    Sample of(Device device) {
        return samples.get(config.devices().indexOf(device));
    }

    Readings meter() {
        for (int index = 0; index < samples.size(); index++) {
            if (config.devices().get(index).role() == Role.METER) {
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
