package org.jonaki.control.plan;

import org.jonaki.model.site.Site;
import org.jonaki.optimizer.History;
import org.jonaki.optimizer.Plan;
import org.jonaki.optimizer.Situation;

/** The slow work that the cycle hands out. It is immutable, so any thread may solve it. */
public record PlanRequest(Site site, History history, Situation situation) {

    /** Takes up to seconds, and never throws. */
    public PlanResult solve() {
        try {
            return new PlanResult.Made(Plan.make(site, history, situation));
        } catch (RuntimeException | OutOfMemoryError e) {
            return new PlanResult.Failed(e);
        }
    }
}
