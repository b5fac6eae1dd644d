package org.jonaki.control.dispatch;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jonaki.control.plan.PlanRequest;
import org.jonaki.control.plan.PlanResult;
import org.jonaki.control.time.TimeScale;
import org.jonaki.optimizer.Plan;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.time.NetworkTime;

/** Keeps a plan fresh: on a timer, and when the plan no longer fits. At most one request is out at a time. */
final class PlanRefresh {
    private static final Duration PERIOD = Duration.ofMinutes(15);
    private static final Duration AFTER_FAILURE = Duration.ofMinutes(1);
    /** These two are the computer's time, which a fast simulation cannot speed up. */
    private static final Duration MIN_GAP = Duration.ofSeconds(2);

    private static final Duration DEADLINE = Duration.ofSeconds(30);

    private Optional<Plan> plan = Optional.empty();
    private Optional<CodedText> failure = Optional.empty();
    private NetworkTime requestedAt = NetworkTime.LONG_AGO;
    private boolean pending;

    Optional<Plan> plan() {
        return plan;
    }

    /** Why rules must stand in for a plan, if they must. */
    Optional<CodedText> failure() {
        return failure;
    }

    void receive(PlanResult result) {
        pending = false;
        if (result instanceof PlanResult.Made made) {
            plan = Optional.of(made.plan());
            failure = Optional.empty();
        } else {
            fail(CodedText.of("reason.planning-failed"));
        }
    }

    void fail(CodedText why) {
        plan = Optional.empty();
        failure = Optional.of(why);
    }

    void requestIfDue(PlanRequest request, TimeScale timeScale, NetworkTime now, Consumer<PlanRequest> planner) {
        if (pending) {
            if (now.isAtLeastAfter(DEADLINE, requestedAt)) {
                fail(CodedText.of("reason.planning-late"));
            }
            return;
        }
        boolean fits = plan.isPresent() && !plan.get().isStale(request.situation());
        Duration wait = failure.isPresent() ? AFTER_FAILURE : fits ? PERIOD : Duration.ZERO;
        if (now.isAtLeastAfter(timeScale.toRealTime(wait, MIN_GAP), requestedAt)) {
            pending = true;
            requestedAt = now;
            planner.accept(request);
        }
    }
}
