package org.jonaki.agent.commissioning;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.agent.device.DeviceDriver;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.DeviceSample;
import org.jonaki.agent.device.RegisterBus;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.time.NetworkTime;

/** One reading of a device whose role at the CPU may not be known. */
public record DeviceProbe(DeviceRole role, DeviceSample sample) {
    /** In the first of these roles that the device fits. Nothing is written to it. */
    public static DeviceProbe read(
            RegisterBus bus, DeviceProfile profile, List<DeviceRole> roles, int unit, double ratedKw)
            throws DeviceException {
        var mismatches = new ArrayList<DeviceException>();
        for (DeviceRole role : roles) {
            try {
                DeviceSample sample = new DeviceDriver(bus, profile, role, unit, ratedKw).read(NetworkTime.ZERO);
                // Some solar inverters list a battery that they do not have.
                if (!role.storesEnergy()
                        || roles.stream().noneMatch(DeviceRole::isCurtailable)
                        || sample.readings().valid(Quantity.SOC).isPresent()) {
                    return new DeviceProbe(role, sample);
                }
            } catch (DeviceException e) {
                if (e.kind() != DeviceException.Kind.PROFILE_MISMATCH) {
                    throw e;
                }
                mismatches.add(e);
            }
        }
        throw mismatches.get(mismatches.size() - 1);
    }

    /** Its main figures, for people. */
    public static String summary(DeviceSample sample) {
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
