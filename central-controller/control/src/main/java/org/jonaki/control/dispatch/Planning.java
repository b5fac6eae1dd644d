package org.jonaki.control.dispatch;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.control.fleet.Pace;
import org.jonaki.optimizer.Plan;
import org.jonaki.protocol.time.Moment;

/**
 * Keeps a plan fresh: on a timer, and when the plan no longer fits. At most one request is out at a time.
 *
 * @param asked when the last request was made
 * @param trouble why the rules stand in for a plan, if they do
 */
record Planning(Optional<Plan> plan, Optional<PlanRequest> pending, Moment asked, Optional<String> trouble) {
    static final Planning NONE = new Planning(Optional.empty(), Optional.empty(), Moment.LONG_AGO, Optional.empty());

    private static final Duration PERIOD = Duration.ofMinutes(15);
    private static final Duration AFTER_FAILURE = Duration.ofMinutes(1);

    /** These two are the computer's time, which a hurried simulation does not hurry. */
    private static final Duration LEAST_GAP = Duration.ofSeconds(2);

    private static final Duration DEADLINE = Duration.ofSeconds(30);

    Planning answered(PlanAnswer answer) {
        var idle = new Planning(plan, Optional.empty(), asked, trouble);
        return answer instanceof PlanAnswer.Made made
                ? new Planning(Optional.of(made.plan()), Optional.empty(), asked, Optional.empty())
                : idle.failed("planning failed");
    }

    Planning failed(String cause) {
        return new Planning(Optional.empty(), pending, asked, Optional.of(cause));
    }

    /** Makes this request if one is due. */
    Planning next(PlanRequest request, Pace pace, Moment now) {
        if (pending.isPresent()) {
            return now.isAtLeast(DEADLINE, asked) ? failed("planning ran late") : this;
        }
        boolean fits = plan.filter(held -> !held.isStale(request.situation())).isPresent();
        Duration wait = trouble.isPresent() ? AFTER_FAILURE : fits ? PERIOD : Duration.ZERO;
        return now.isAtLeast(pace.hurry(wait, LEAST_GAP), asked)
                ? new Planning(plan, Optional.of(request), now, trouble)
                : this;
    }
}
