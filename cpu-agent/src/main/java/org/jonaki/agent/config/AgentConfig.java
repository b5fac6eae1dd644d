package org.jonaki.agent.config;

import java.util.List;
import org.jonaki.agent.device.Role;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.BrokerUrl;

/**
 * Everything that one agent needs to know.
 *
 * @param devices the sources, and at most one meter
 * @param relays most important category first
 */
public record AgentConfig(
        Id microgrid, Id cpu, BrokerUrl broker, List<Device> devices, List<Relay> relays, FallbackSettings fallback) {

    public AgentConfig {
        devices = List.copyOf(devices);
        relays = List.copyOf(relays);
    }

    public List<Id> categories() {
        return relays.stream().map(Relay::category).toList();
    }

    public List<Device> devices(Role role) {
        return devices.stream().filter(device -> device.role() == role).toList();
    }
}
