package org.jonaki.agent.technician;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.agent.device.Bus;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.Driver;
import org.jonaki.agent.device.Fitting;
import org.jonaki.agent.device.Profiles;
import org.jonaki.agent.device.Sample;
import org.jonaki.agent.profile.Profile;
import org.jonaki.agent.profile.Role;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.time.Moment;

/** One reading of a device whose part at the CPU may not be known. */
public record Glance(Role role, Sample sample) {
    /** In the first of these roles that the device fits. Nothing is written to it. */
    public static Glance at(Bus bus, Profile profile, List<Role> roles, int unit, double ratedKw)
            throws DeviceException {
        var misfits = new ArrayList<DeviceException>();
        for (Role role : roles) {
            try {
                Sample sample = new Driver(
                                bus, new Fitting(Profiles.withRegisters(profile), role, unit, ratedKw, false))
                        .read(Moment.ZERO);
                // Some solar inverters list a battery that they do not have.
                if (role != Role.BATTERY
                        || !roles.contains(Role.PV)
                        || sample.readings().valid(Quantity.SOC).isPresent()) {
                    return new Glance(role, sample);
                }
            } catch (DeviceException e) {
                if (e.kind() != DeviceException.Kind.MISFIT) {
                    throw e;
                }
                misfits.add(e);
            }
        }
        throw misfits.get(misfits.size() - 1);
    }

    /** Its main figures, for people. */
    public static String summary(Sample sample) {
        Readings readings = sample.readings();
        String figures = Stream.of(
                        figure(readings, Quantity.VOLTAGE_V, 1, "%.1f V"),
                        figure(readings, Quantity.FREQUENCY_HZ, 1, "%.2f Hz"),
                        figure(readings, Quantity.POWER_W, 1, "%.0f W"),
                        figure(readings, Quantity.SOC, 100, "%.0f %% charged"))
                .flatMap(some -> some)
                .collect(Collectors.joining(", "));
        return figures.isEmpty() ? "no values, as when it sleeps" : figures;
    }

    private static Stream<String> figure(Readings readings, Quantity quantity, double scale, String format) {
        return readings.valid(quantity).stream().mapToObj(value -> String.format(Locale.ROOT, format, scale * value));
    }
}
