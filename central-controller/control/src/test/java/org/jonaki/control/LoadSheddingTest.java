package org.jonaki.control;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.SourceState;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The genset is down, so the battery must last two hours: each point of charge above 20 % bears 0.475 kW. */
class LoadSheddingTest {
    private final ControlTestBench village = new ControlTestBench("diesel");
    private final FakeGenset diesel = village.engine("diesel");

    @BeforeEach
    void tripTheGenset() {
        diesel.state = SourceState.FAULT;
    }

    @ParameterizedTest
    @CsvSource({"0.70, ''", "0.50, heavy", "0.35, fans heavy", "0.25, lighting fans heavy", "0.10, lighting fans heavy"
    })
    void shedsNoMoreThanItMustAndNeverTheFirstCategory(double soc, String shed) {
        village.soc = soc;

        village.run(ofSeconds(20));

        assertThat(String.join(" ", village.shed())).isEqualTo(shed);
    }

    @Test
    void shedsOneCategoryAtATimeWhenOnlyEnergyIsShort() {
        village.soc = 0.21;

        village.run(ofSeconds(20));

        assertThat(sizesOfWhatWasShed()).containsExactly(1, 2, 3);
    }

    @Test
    void shedsSeveralAtOnceInAnOverload() {
        village.run(ofSeconds(10));

        village.draw("fans", 60);
        village.run(ofSeconds(1));

        assertThat(village.shed()).containsExactly("fans", "heavy");
    }

    @Test
    void shedsAllButTheFirstInABlackoutSoThatTheSourcesCanRestart() {
        village.run(ofSeconds(10));

        village.volts = 0;
        village.run(ofSeconds(1));

        assertThat(village.shed()).containsExactly("lighting", "fans", "heavy");
    }

    @Test
    void restoresInStepsOnceTheGensetIsBack() {
        village.soc = 0.21;
        village.run(ofMinutes(10));

        diesel.state = SourceState.STOPPED;
        village.runUntil(() -> village.shed().equals(List.of("fans", "heavy")));

        assertThat(diesel.isRunning()).isTrue();
        assertThat(village.runUntil(() -> village.shed().equals(List.of("heavy"))))
                .isEqualTo(ofSeconds(30));
        assertThat(village.runUntil(() -> village.shed().isEmpty())).isEqualTo(ofSeconds(30));
    }

    @Test
    void waitsForRoomForColdLoadPickUp() {
        village.soc = 0.5;
        village.run(ofSeconds(20));

        // Enough for the 20 kW that ran before, but not for heavy loads that all start together.
        village.soc = 0.65;
        village.run(ofMinutes(10));
        assertThat(village.shed()).containsExactly("heavy");

        village.soc = 0.75;
        village.run(ofSeconds(2));
        assertThat(village.shed()).isEmpty();
    }

    @Test
    void doesNotChatterOnANoisyReading() {
        var noise = new SplittableRandom(1);

        for (int second = 0; second < 1_800; second++) {
            village.soc = 0.62 + noise.nextDouble(-0.02, 0.02);
            village.run(ofSeconds(1));
        }

        assertThat(sizesOfWhatWasShed()).endsWith(1).hasSizeLessThanOrEqualTo(2);
    }

    @Test
    void aControllerThatRestartsInAShortageSwitchesNothingOn() {
        village.soc = 0.25;
        village.run(ofMinutes(1));
        village.sent.clear();

        village.restartController();
        village.run(ofMinutes(5));

        assertThat(sizesOfWhatWasShed()).containsExactly(3);
    }

    /** One entry for each change that the house was told of. */
    private List<Integer> sizesOfWhatWasShed() {
        var sizes = new ArrayList<Integer>();
        for (Lease lease : village.sent) {
            int size = lease.terms().shed().size();
            if (lease.cpu().equals(ControlTestBench.HOUSE)
                    && (sizes.isEmpty() || sizes.get(sizes.size() - 1) != size)) {
                sizes.add(size);
            }
        }
        return sizes;
    }

    @Test
    void goesByAnOrderThatIsSetInTheMidstOfAShortage() {
        village.draw("fans", 10);
        village.soc = 0.6;
        village.run(ofSeconds(20));
        assertThat(village.shed()).containsExactly("heavy");

        village.reorder("critical", "lighting", "heavy", "fans");
        village.run(ofSeconds(2));
        assertThat(village.shed()).containsExactly("fans", "heavy");
        village.run(ofMinutes(10));

        assertThat(village.shed()).containsExactly("fans");
        assertThat(village.everShed()).containsExactlyInAnyOrder("heavy", "fans");
    }

    @Test
    void aCutThatNoReportHasYetShownOutlastsALostBroker() {
        village.run(ofSeconds(10));
        village.soc = 0.25;
        village.runUntil(() -> !village.shed().isEmpty());

        village.connected = false;
        village.run(ofSeconds(2));
        village.connected = true;
        village.silent.add(ControlTestBench.HOUSE);
        village.sent.clear();
        village.run(ofSeconds(12));

        assertThat(village.sent)
                .filteredOn(lease -> lease.cpu().equals(ControlTestBench.HOUSE))
                .isNotEmpty()
                .allMatch(lease -> lease.terms().shed().contains(new Id("heavy")));
    }
}
