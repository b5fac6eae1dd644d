package org.jonaki.agent.control;

import java.time.Duration;
import java.util.Set;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.protocol.time.NetworkTime;

/** Holds off what protection has cut, and restores it one category at a time, most important first. */
final class LoadRestoration implements AgentStage {
    private static final int MAX_RELAPSES = 3;
    private static final int RELAPSE_WITHIN_STEPS = 20;

    /** What only a trip opens does not wait for a good supply, but only for one that will do no harm. */
    private static final Duration HARMLESS_FOR = Duration.ofSeconds(5);

    private final AgentConfig config;
    private final Duration step;

    /** When the supply was last lost, poor or overloaded. */
    private NetworkTime disturbedAt;

    /** When it was last lost, or past a trip's threshold. */
    private NetworkTime harmfulAt;

    private NetworkTime restoredAt = NetworkTime.LONG_AGO;

    /** How often in a row a restoration has soon been followed by a cut. Each doubles the wait. */
    private int relapses;

    LoadRestoration(AgentConfig config, NetworkTime now) {
        this.config = config;
        step = config.protection().restoreStep();
        disturbedAt = now;
        harmfulAt = now;
    }

    @Override
    public void run(ProcessImage image, AgentDecisions decisions) {
        if (decisions.awaitingRestore.isEmpty() && decisions.protectionCut.isEmpty()) {
            return;
        }
        if (image.supply.isLost() || image.supply.isPastTripThreshold(config.protection())) {
            harmfulAt = image.now;
        }
        if (image.supply.isLostOrPoor() || decisions.overloaded) {
            disturbedAt = image.now;
        }
        if (decisions.awaitingRestore.containsAll(decisions.protectionCut)) {
            restoreNext(decisions, image.now);
        } else {
            boolean relapse = !image.now.isAtLeastAfter(step.multipliedBy(RELAPSE_WITHIN_STEPS), restoredAt);
            relapses = relapse
                    ? Math.min(MAX_RELAPSES, relapses + 1)
                    : (decisions.awaitingRestore.isEmpty() ? 0 : relapses);
            restoredAt = NetworkTime.LONG_AGO;
            disturbedAt = image.now;
            decisions.awaitingRestore = IdSets.union(decisions.awaitingRestore, decisions.protectionCut);
        }
    }

    @Override
    public void failSafe(ProcessImage image, AgentDecisions decisions) {
        decisions.awaitingRestore = IdSets.union(decisions.awaitingRestore, decisions.protectionCut);
        disturbedAt = image.now;
    }

    private void restoreNext(AgentDecisions decisions, NetworkTime now) {
        Duration calm =
                CpuStagger.part(step, 25 + CpuStagger.percent(config.cpu())).multipliedBy(1L << relapses);
        boolean due = now.isAtLeastAfter(calm, disturbedAt) && now.isAtLeastAfter(step, restoredAt);
        for (RelayConfig relay : config.relays()) {
            if (decisions.awaitingRestore.contains(relay.category())
                    && (relay.isStaged() ? due : now.isAtLeastAfter(HARMLESS_FOR, harmfulAt))) {
                decisions.awaitingRestore = IdSets.minus(decisions.awaitingRestore, Set.of(relay.category()));
                restoredAt = now;
                return;
            }
        }
    }
}
