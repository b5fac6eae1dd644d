package org.jonaki.agent.config;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.protocol.Id;

/**
 * Everything that one agent needs to know.
 *
 * @param devices the meters, the sources, and then the breakers' meters
 * @param formsGrid whether its battery or genset is meant to form the village's grid
 */
public record AgentConfig(
        Id microgrid,
        Id cpu,

        List<DeviceConfig> devices,
        SwitchgearConfig switchgear,
        boolean formsGrid,
        ProtectionSettings protection,
        FallbackSettings fallback,
        MeteringSettings metering) {
    public AgentConfig {
        devices = List.copyOf(devices);
    }

    public List<RelayConfig> relays() {
        return switchgear.relays();
    }

    public Optional<ContactorConfig> contactor() {
        return switchgear.contactor();
    }

    public List<Id> categories() {
        return relays().stream().map(RelayConfig::category).toList();
    }

    public List<DeviceConfig> devices(Predicate<DeviceRole> which) {
        return devices.stream().filter(device -> which.test(device.role())).toList();
    }

    public Optional<DeviceConfig> device(Id id) {
        return devices.stream().filter(device -> device.id().equals(id)).findFirst();
    }

    public List<OutputPin> outputs() {
        return Stream.of(
                        relays().stream().map(RelayConfig::coil),
                        contactor().stream().flatMap(ContactorConfig::outputs),
                        devices.stream()
                                .flatMap(device -> device.startContact().stream())
                                .map(DeviceConfig.StartContact::pin),
                        switchgear.pulsedOutputs(),
                        switchgear.led().stream())
                .flatMap(outputs -> outputs)
                .toList();
    }

    public List<InputPin> inputs() {
        return Stream.of(
                        relays().stream().flatMap(relay -> relay.feedback().stream()),
                        contactor().stream().flatMap(ContactorConfig::inputs),
                        switchgear.breakers().stream()
                                .flatMap(breaker -> Stream.of(breaker.closed(), breaker.tripped())),
                        switchgear.supplyDead().stream())
                .flatMap(inputs -> inputs)
                .toList();
    }

    /** Whether nothing but its own house depends on it. */
    public boolean isHousehold() {
        return contactor().isEmpty()
                && switchgear.breakers().isEmpty()
                && devices.stream().noneMatch(DeviceConfig::canFormGrid);
    }
}
