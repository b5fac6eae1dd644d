package org.jonaki.agent.control;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;

/** Keeps a compressor off until its pressure has evened out, counted from any loss of supply. */
final class CompressorMinOff implements AgentStage {
    private final List<RelayConfig> relays;
    private final Map<Id, NetworkTime> stoppedAt = new HashMap<>();

    CompressorMinOff(AgentConfig config) {
        relays = config.relays().stream()
                .filter(relay -> !relay.minOff().isZero())
                .toList();
    }

    @Override
    public void run(ProcessImage image, AgentDecisions decisions) {
        for (RelayConfig relay : relays) {
            Id category = relay.category();
            if (image.supply.isLost() || decisions.switchedOff().contains(category)) {
                stoppedAt.putIfAbsent(category, image.now);
            } else if (image.now.isAtLeastAfter(
                    relay.minOff(), stoppedAt.getOrDefault(category, NetworkTime.LONG_AGO))) {
                stoppedAt.remove(category);
            }
        }
        decisions.restingCompressors = Set.copyOf(stoppedAt.keySet());
    }
}
