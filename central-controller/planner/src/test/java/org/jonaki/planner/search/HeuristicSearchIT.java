package org.jonaki.planner.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jonaki.planner.TestStudies.answer;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeuristicSearchIT {
    /** The example has 25,000 designs. Its battery, genset and strategy each make steps in the cost. */
    @Test
    void eachHeuristicComesWithinHalfAPercentOnATenthOfTheEvaluations() {
        JsonNode exhaustive = answer("sandwip");
        int designs = exhaustive.at("/search/evaluations").asInt();
        assertThat(designs).isGreaterThanOrEqualTo(10_000);

        for (String method : List.of("differential-evolution", "particle-swarm")) {
            for (int seed = 1; seed <= 20; seed++) {
                JsonNode found = answer(
                        "sandwip",
                        "search={method: %s, evaluations: %d, seed: %d}".formatted(method, designs / 10, seed));

                assertThat(found.get("within_limits").asBoolean()).isTrue();
                assertThat(found.at("/search/evaluations").asInt()).isLessThanOrEqualTo(designs / 10);
                assertThat(found.get("net_present_cost").asDouble()
                                / exhaustive.get("net_present_cost").asDouble())
                        .as("%s, seed %d", method, seed)
                        .isBetween(1.0, 1.005);
            }
        }
    }
}
