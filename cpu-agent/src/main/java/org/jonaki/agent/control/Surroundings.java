package org.jonaki.agent.control;

import java.util.List;
import java.util.Map;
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

/** What the agent's devices say at one moment. */
record Surroundings(AgentConfig config, Map<Device, Observation> observations, Moment now) {
    Sample of(Device device) {
        return observations.getOrDefault(device, Observation.NEVER).at(now);
    }

    Readings meter() {
        return config.devices(Role.METER).stream()
                .findFirst()
                .map(meter -> of(meter).readings())
                .orElse(Readings.NONE);
    }

    List<Report.Source> sources(Predicate<Role> roles) {
        return config.devices().stream()
                .filter(device -> roles.test(device.role()))
                .map(device -> new Report.Source(
                        device.id(), of(device).state(), of(device).readings()))
                .toList();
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
