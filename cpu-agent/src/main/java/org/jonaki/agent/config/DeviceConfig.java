package org.jonaki.agent.config;

import java.util.List;
import java.util.Optional;
import org.jonaki.agent.device.DeviceInstallation;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.protocol.Id;

/**
 * A meter or source, and how to reach it.
 *
 * @param id a source's id in the site file
 * @param startContact for a genset that is started by a contact
 * @param entersService whether a solar inverter is held back after a loss of supply
 */
public record DeviceConfig(
        Id id,
        DeviceInstallation installation,
        BusAddress address,
        Optional<StartContact> startContact,
        boolean entersService) {
    /** The meter in front of the loads. */
    public static final Id METER = new Id("meter");

    /** The meter on the village's side of the CPU, and of its contactor. */
    public static final Id LINE_METER = new Id("line-meter");

    public record StartContact(OutputPin pin, DeviceProfile.TwoWireStart timers) {}

    public DeviceConfig(Id id, DeviceInstallation installation, BusAddress address) {
        this(id, installation, address, Optional.empty(), installation.role().isCurtailable());
    }

    public DeviceRole role() {
        return installation.role();
    }

    public double ratedKw() {
        return installation.ratedKw();
    }

    public static double totalRatedKw(List<DeviceConfig> devices) {
        return devices.stream().mapToDouble(DeviceConfig::ratedKw).sum();
    }

    public boolean canFormGrid() {
        return role().canFormGrid();
    }

    /** For messages. */
    public String describe() {
        return id + " at " + address + ", unit " + installation.unit();
    }
}
