package org.jonaki.server;

import java.util.Optional;
import org.jonaki.control.plan.PlanRequest;
import org.jonaki.control.plan.PlanResult;

/** Where the control loop takes its requests for plans. No call blocks. */
public interface PlanScheduler {
    void submit(PlanRequest request);

    /** Gives each answer once. */
    Optional<PlanResult> poll();
}
