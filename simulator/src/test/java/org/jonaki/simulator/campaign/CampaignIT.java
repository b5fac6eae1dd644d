package org.jonaki.simulator.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

@Order(1)
class CampaignIT {
    @Test
    void aShortCampaignExercisesTheSafetyRulesAndBreaksNone() {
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
}
