package org.jonaki.simulator.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jonaki.simulator.scenario.Event;
import org.jonaki.simulator.scenario.Happening;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CampaignTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void breaksNoSafetyRule(long seed) {
        assertThat(new Campaign().run(seed).failures()).isEmpty();
    }

    @Test
    void everyTrialIsAValidScenarioAndTogetherTheyHoldEveryFault() {
        Set<Happening> kinds = LongStream.range(-20, 80)
                .mapToObj(seed -> Trial.of(seed).scenario())
                .flatMap(scenario -> scenario.events().stream().map(Event::kind))
                .collect(Collectors.toSet());

        assertThat(kinds).hasSize(Happening.values().length - 1).doesNotContain(Happening.FORCE_CLOSE);
    }
}
