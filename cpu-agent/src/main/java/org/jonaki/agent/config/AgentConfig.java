package org.jonaki.agent.config;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.agent.profile.Role;
import org.jonaki.protocol.Id;

/**
 * Everything that one agent needs to know.
 *
 * @param devices the meters, the sources, and then the breakers' meters
 * @param formsGrid whether its battery or genset is meant to hold the village's line up
 */
public record AgentConfig(
        Id microgrid,
        Id cpu,

        List<Device> devices,
        Switchgear switchgear,
        boolean formsGrid,
        ProtectionSettings protection,
        FallbackSettings fallback,
        MeteringSettings metering) {
    public AgentConfig {
        devices = List.copyOf(devices);
    }

    public List<Relay> relays() {
        return switchgear.relays();
    }

    public Optional<Contactor> contactor() {
        return switchgear.contactor();
    }

    public List<Id> categories() {
        return relays().stream().map(Relay::category).toList();
    }

    public List<Device> devices(Role role) {
        return devices.stream().filter(device -> device.role() == role).toList();
    }

    public List<Output> outputs() {
        return Stream.of(
                        relays().stream().map(Relay::coil),
                        contactor().stream().flatMap(Contactor::outputs),
                        devices.stream()
                                .flatMap(device -> device.starter().stream())
                                .map(Device.Starter::pin),
                        switchgear.pulsed(),
                        switchgear.led().stream())
                .flatMap(outputs -> outputs)
                .toList();
    }

    public List<Input> inputs() {
        return Stream.of(
                        relays().stream().flatMap(relay -> relay.feedback().stream()),
                        contactor().stream().flatMap(Contactor::inputs),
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
                && devices.stream().noneMatch(Device::forms);
    }
}
