package org.jonaki.simulator.rig;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.snapshot.BreakerStatus;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.plant.BreakerMotor;
import org.jonaki.simulator.plant.SimulatedMicrogrid;
import org.jonaki.simulator.plant.SimulatedPlant;

/** Simulated operators, who repeat a request until a controller is up to take it. */
public final class SimulatedOperators {
    /**
     * After a repair, the operator watches a breaker for this long, in case the controller learns of the fault late.
     */
    private static final Duration WATCH_AFTER_RESET = Duration.ofMinutes(3);

    private final Queue<SiteRequest> pending = new ArrayDeque<>();

    private final Map<SiteRequest, NetworkTime> resets = new LinkedHashMap<>();

    private record SiteRequest(Id site, OperatorRequest request) {}

    /** {@code subject} is empty for the first site as a whole. */
    public void request(SimulatedPlant plant, OperatorAction action, Optional<Id> subject) {
        Site site = plant.microgrids().stream()
                .map(SimulatedMicrogrid::site)
                .filter(candidate ->
                        subject.filter(action.subjects(candidate)::contains).isPresent())
                .findFirst()
                .orElse(plant.firstMicrogrid().site());
        String subjectId = subject.map(Id::text).orElse("");
        var request = new OperatorRequest(
                action, subjectId, OptionalDouble.empty(), Optional.empty(), "scenario", "an event");
        pending.add(new SiteRequest(site.id(), request));
    }

    public void step(Rig rig) {
        pending.stream()
                .filter(waiting -> waiting.request().action() == OperatorAction.RESET)
                .forEach(waiting -> resets.put(waiting, rig.now()));
        pending.removeIf(waiting -> rig.submit(waiting.site(), waiting.request()));
        resets.replaceAll((waiting, since) -> resetAgainIfNeeded(waiting, rig) ? rig.now() : since);
        resets.values().removeIf(since -> rig.now().isAtLeastAfter(WATCH_AFTER_RESET, since));
    }

    /** Returns true while the controller cannot see the breaker. */
    private static boolean resetAgainIfNeeded(SiteRequest waiting, Rig rig) {
        var line = new Id(waiting.request().subject());
        Optional<BreakerStatus> breaker = rig.snapshot(waiting.site())
                .flatMap(snapshot -> snapshot.breaker(line))
                .filter(status -> status.telemetry().state() != BreakerState.UNKNOWN);
        if (breaker.filter(BreakerStatus::needsManualReset).isPresent()) {
            rig.plant().motor(line).ifPresent(BreakerMotor::markInspected);
            rig.submit(waiting.site(), waiting.request());
        }
        return breaker.isEmpty();
    }
}
