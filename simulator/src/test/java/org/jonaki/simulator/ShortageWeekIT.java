package org.jonaki.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.jonaki.model.site.Strategy;
import org.junit.jupiter.api.Test;

class ShortageWeekIT {
    @Test
    void sheddingByCategoryKeepsTheLightsOnWhereCuttingBranchesDoesNot() throws IOException {
        var days = new ShortageWeek(3, 20);

        ShortageWeek.Result ours = days.shedding(Strategy.PREDICTIVE);

        assertThat(ours.darkH()).isLessThan(0.1 * days.cuttingBranches().darkH());
        assertThat(ours.criticalOffH()).isZero();
        assertThat(ours.fairness()).isGreaterThanOrEqualTo(0.95);
        assertThat(ours.violations()).isEmpty();
    }
}
