package org.jonaki.control.dispatch;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.control.plan.PlanRequest;
import org.jonaki.control.plan.PlanResult;
import org.jonaki.control.time.TimeScale;
import org.jonaki.optimizer.Plan;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Keeps a plan fresh: on a timer, and when the plan no longer fits. At most one request is out at a time.
 *
 * @param requestedAt when the last request was made
 * @param fallbackReason why the rules stand in for a plan, if they do
 */
record PlanRefresh(
        Optional<Plan> plan, Optional<PlanRequest> pending, NetworkTime requestedAt, Optional<String> fallbackReason) {
    static final PlanRefresh NONE =
            new PlanRefresh(Optional.empty(), Optional.empty(), NetworkTime.LONG_AGO, Optional.empty());

    private static final Duration PERIOD = Duration.ofMinutes(15);
    private static final Duration AFTER_FAILURE = Duration.ofMinutes(1);

    /** These two are the computer's time, which a hurried simulation does not hurry. */
    private static final Duration MIN_GAP = Duration.ofSeconds(2);

    private static final Duration DEADLINE = Duration.ofSeconds(30);

    PlanRefresh withResult(PlanResult answer) {
        var idle = new PlanRefresh(plan, Optional.empty(), requestedAt, fallbackReason);
        return answer instanceof PlanResult.Made made
                ? new PlanRefresh(Optional.of(made.plan()), Optional.empty(), requestedAt, Optional.empty())
                : idle.failed("planning failed");
    }

    PlanRefresh failed(String cause) {
        return new PlanRefresh(Optional.empty(), pending, requestedAt, Optional.of(cause));
    }

    /** Makes this request if one is due. */
    PlanRefresh next(PlanRequest request, TimeScale timeScale, NetworkTime now) {
        if (pending.isPresent()) {
            return now.isAtLeastAfter(DEADLINE, requestedAt) ? failed("planning ran late") : this;
        }
        boolean fits = plan.filter(held -> !held.isStale(request.situation())).isPresent();
        Duration wait = fallbackReason.isPresent() ? AFTER_FAILURE : fits ? PERIOD : Duration.ZERO;
        return now.isAtLeastAfter(timeScale.toRealTime(wait, MIN_GAP), requestedAt)
                ? new PlanRefresh(plan, Optional.of(request), now, fallbackReason)
                : this;
    }
}
