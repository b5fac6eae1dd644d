package org.jonaki.simulator.kit;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jonaki.simulator.kit.Village.CRITICAL;
import static org.jonaki.simulator.kit.Village.HEAVY;
import static org.jonaki.simulator.kit.Village.LIGHTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The worked example that docs/simulator.md points to. */
class VillageIT {
    @Test
    void shedsPumpsBeforeLightsWhenTheGensetTrips() {
        var village = Village.from("examples/sites/sandwip.yaml")
                .at("19:00")
                .withBatterySoc(0.22)
                .start()
                .run(ofMinutes(1));

        village.genset("diesel").trip();
        village.run(ofSeconds(2));

        assertThat(village.served(HEAVY)).isZero();
        assertThat(village.served(LIGHTING)).isEqualTo(1.0);
    }

    @Test
    void aDispatchPolicyOfOnesOwnRunsTheGensetThroughTheEveningPeak() {
        DispatchPolicy evenings = sight ->
                sight.time().getHour() >= 18 && sight.time().getHour() < 21 ? Map.of("genset", 24.0) : Map.of();
        var village = Village.from("examples/sites/demo.yaml")
                .at("17:00")
                .withStep(ofSeconds(10))
                .withDispatch(evenings)
                .start();

        village.run(ofHours(5));

        // Three hours at 24 kW, on the default fuel line.
        assertThat(village.measure("fuel_l")).isCloseTo(3 * (0.08145 * 30 + 0.246 * 24), withinPercentage(2));
        assertThat(village.measure("genset_starts")).isOne();
        assertThat(village.genset("genset").isOnLoad()).isFalse();
    }

    @Test
    void aGensetOfAnotherMakeTakesLoadWhenTheBatteryIsLow() {
        Draft draft = Village.from("examples/sites/sandwip.yaml").at("19:00").withBatterySoc(0.22);

        var village = draft.withDevice("diesel", "two-wire-genset").start().run(ofMinutes(3));

        assertThat(village.genset("diesel").isOnLoad()).isTrue();
        assertThatThrownBy(() -> draft.withDevice("diesel", "pzem-004t")).hasMessageContaining("no such make");
    }

    @Test
    void aSheddingPolicyOfOnesOwnKeepsTheClinicOnThroughABrokerRestart() {
        SheddingPolicy byCharge = sight -> sight.batterySoc().orElse(0) < 0.4 ? Set.of("tv", "heavy") : Set.of();
        var village = Village.from("examples/sites/demo.yaml")
                .at("19:00")
                .withBatterySoc(0.35)
                .withShedding(byCharge)
                .start();

        village.schedule("at: 1min, do: broker-down, for: 2min").run(ofMinutes(3));
        assertThat(village.served(HEAVY))
                .as("alone, the agents serve everything")
                .isEqualTo(1.0);

        village.run(ofSeconds(20));
        assertThat(village.served(HEAVY)).isZero();
        assertThat(village.served(CRITICAL)).isEqualTo(1.0);
    }

    @Test
    void followsASeriesOfOnesOwnWithAppliancesThatSwitchAsTheSeedSays(@TempDir Path folder) throws IOException {
        Path series = Files.writeString(
                folder.resolve("day.csv"), "time,load_kw,pv_kw_per_kwp\n2016-01-01T00:00,5,0\n2016-01-01T01:00,8,0\n");
        Draft draft = Village.from("examples/sites/demo.yaml")
                .withSeries(series.toString())
                .at("01:00");

        assertThat(demandKw(draft)).isCloseTo(8, withinPercentage(1e-6));
        assertThat(demandKw(draft.withChance(1)))
                .isEqualTo(demandKw(draft.withChance(1)))
                .isNotEqualTo(demandKw(draft.withChance(2)));
    }

    private static double demandKw(Draft draft) {
        return draft.start().run(ofSeconds(1)).measure("demand_kw");
    }

    @Test
    void aMisspeltNameIsGivenWithTheRightOnes() {
        var village = Village.from("examples/sites/demo.yaml")
                .withDispatch(sight -> Map.of("diesel", 1.0))
                .start();

        assertThatThrownBy(() -> village.run(ofSeconds(5))).hasMessage("the site has no genset diesel, only [genset]");
    }
}
