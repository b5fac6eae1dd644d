package org.jonaki.server;

import java.util.Optional;
import org.jonaki.control.dispatch.PlanAnswer;
import org.jonaki.control.dispatch.PlanRequest;

/** Where the control loop takes its requests for plans. No call blocks. */
public interface Planner {
    void ask(PlanRequest request);

    /** Gives each answer once. */
    Optional<PlanAnswer> answer();
}
