package org.jonaki.agent.control;

import java.time.Duration;
import java.util.stream.Collectors;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.protocol.time.NetworkTime;

/** Without a lease, restores the shed categories one at a time, most important first. */
final class LoadFallback implements AgentStage {
    private final AgentConfig config;
    private boolean wasLeased;
    private NetworkTime waitingSince;

    LoadFallback(AgentConfig config, NetworkTime now) {
        this.config = config;
        waitingSince = now;
    }

    @Override
    public void run(ProcessImage image, AgentDecisions decisions) {
        Duration step = config.fallback().restoreStep();
        boolean leased = image.termsToFollow().isPresent();
        if (wasLeased && !leased) {
            // A village's leases lapse together, so each CPU starts its wait at its own offset.
            waitingSince = image.now.plus(CpuStagger.part(step, -CpuStagger.percent(config.cpu())));
        }
        wasLeased = leased;
        if (!leased && !decisions.requestedShed.isEmpty() && image.now.isAtLeastAfter(step, waitingSince)) {
            decisions.requestedShed = config.categories().stream()
                    .filter(decisions.requestedShed::contains)
                    .skip(1)
                    .collect(Collectors.toSet());
            waitingSince = image.now;
        }
    }
}
