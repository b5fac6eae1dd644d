package org.jonaki.simulator.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jonaki.simulator.scenario.EventKind;
import org.jonaki.simulator.scenario.ScenarioEvent;
import org.junit.jupiter.api.Test;

class CampaignTest {
    @Test
    void aShortOneBreaksNoSafetyRuleThoughItTriesThem() {
        var campaign = new Campaign();

        LongStream.rangeClosed(1, 14)
                .forEach(seed -> assertThat(campaign.run(seed).failures())
                        .as("seed " + seed)
                        .isEmpty());

        Campaign.Summary summary = campaign.summary();
        assertThat(Stream.of("1", "2", "3", "4", "5", "6", "8").map(summary.rules()::get))
                .doesNotContain(0);
        assertThat(Stream.of(
                                "shedding",
                                "blackout",
                                "genset-locked-out",
                                "plan-fallback",
                                "cpu-islanded",
                                "cpu-own-fault")
                        .map(summary.states()::get))
                .doesNotContain(0);
    }

    @Test
    void everyTrialIsAValidScenarioAndTogetherTheyHoldEveryFault() {
        Set<EventKind> kinds = LongStream.range(-20, 80)
                .mapToObj(seed -> CampaignCase.of(seed).scenario())
                .flatMap(scenario -> scenario.events().stream().map(ScenarioEvent::kind))
                .collect(Collectors.toSet());

        assertThat(kinds).hasSize(EventKind.values().length - 1).doesNotContain(EventKind.FORCE_CLOSE);
    }
}
