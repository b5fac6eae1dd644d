package org.jonaki.control.dispatch;

import org.jonaki.optimizer.Plan;

/** What came of a {@link PlanRequest}. */
public sealed interface PlanAnswer {
    /** A plan that has passed its check. */
    record Made(Plan plan) implements PlanAnswer {}

    /** No plan, or one that the checker rejected. */
    record Failed(Throwable cause) implements PlanAnswer {}
}
