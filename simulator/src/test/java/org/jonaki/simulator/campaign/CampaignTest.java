package org.jonaki.simulator.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jonaki.simulator.scenario.EventKind;
import org.jonaki.simulator.scenario.ScenarioEvent;
import org.junit.jupiter.api.Test;

class CampaignTest {

    @Test
    void everyCaseIsAValidScenarioAndTogetherTheyHoldEveryFault() {
        Set<EventKind> kinds = LongStream.range(-20, 80)
                .mapToObj(seed -> CampaignCase.of(seed).scenario())
                .flatMap(scenario -> scenario.events().stream().map(ScenarioEvent::kind))
                .collect(Collectors.toSet());

        assertThat(kinds).hasSize(EventKind.values().length - 1).doesNotContain(EventKind.FORCE_CLOSE);
    }
}
