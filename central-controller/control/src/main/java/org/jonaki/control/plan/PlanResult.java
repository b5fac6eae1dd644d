package org.jonaki.control.plan;

import org.jonaki.optimizer.Plan;

/** What came of a {@link PlanRequest}. */
public sealed interface PlanResult {
    /** A plan that has passed its check. */
    record Made(Plan plan) implements PlanResult {}

    /** No plan, or one that the checker rejected. */
    record Failed(Throwable cause) implements PlanResult {}
}
