package org.jonaki.control;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jonaki.control.ControlTestBench.HOUSE;
import static org.jonaki.control.ControlTestBench.PLANT;

import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jonaki.control.snapshot.CommandMode;
import org.jonaki.control.snapshot.CpuStatus;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LeaseAndPresenceTest {
    private final ControlTestBench village = new ControlTestBench("diesel");

    @Test
    void takesOverAsSoonAsEveryCpuHasReported() {
        village.run(ofSeconds(2));

        assertThat(village.snapshot.mode()).isEqualTo(CommandMode.IN_COMMAND);
        assertThat(village.snapshot.cpus()).hasSize(2).allMatch(CpuStatus::leaseConfirmed);
        assertThat(village.snapshot.loadKw()).hasValue(20);
        assertThat(village.snapshot.power().generationKw()).hasValue(20);
    }

    @Test
    void listensForAMissingCpuBeforeItSaysAnything() {
        village.silent.add(HOUSE);

        assertThat(village.runUntil(() -> !village.sent.isEmpty())).isEqualTo(ofSeconds(5));
    }

    @Test
    void saysNothingAndKnowsNothingWithoutABroker() {
        village.connected = false;

        village.run(ofMinutes(1));

        assertThat(village.snapshot.mode()).isEqualTo(CommandMode.NO_BROKER);
        assertThat(village.sent).isEmpty();
        assertThat(village.snapshot.loadKw()).isEmpty();
        assertThat(village.snapshot.frequencyHz()).isEmpty();
    }

    @Test
    void aCpuThatReturnsAtNightIsNotCutBackBeforeTheMorning() {
        var unpaid = new Credit(true, Set.of(new Id("heavy")));
        village.credits = Map.of(HOUSE, unpaid);
        village.time = Instant.parse("2026-03-01T05:59:00Z");

        assertThat(village.run(ofSeconds(58)).activeLeases.get(HOUSE).terms().credit())
                .isEqualTo(new Credit(true, Set.of()));
        assertThat(village.run(ofSeconds(3)).activeLeases.get(HOUSE).terms().credit())
                .isEqualTo(unpaid);
    }

    @Test
    void renewsAConfirmedLeaseFourTimesInItsLife() {
        village.run(ofSeconds(40));

        assertThat(village.sent).filteredOn(lease -> lease.cpu().equals(HOUSE)).hasSize(4);
    }

    @Test
    void repeatsALeaseUntilItIsConfirmed() {
        village.ignoringLeases.add(HOUSE);

        village.run(ofSeconds(10));

        assertThat(village.sent).filteredOn(lease -> lease.cpu().equals(HOUSE)).hasSize(5);
        assertThat(village.snapshot.cpus())
                .extracting(CpuStatus::leaseConfirmed)
                .containsExactly(true, false);
    }

    @Test
    void answersAnAgentThatHasRestartedAtOnce() {
        village.run(ofSeconds(3));

        village.boot = new Id("second");
        village.run(ofSeconds(1));

        assertThat(village.activeLeases.get(HOUSE).answers().boot()).isEqualTo(village.boot);
    }

    @ParameterizedTest
    @CsvSource({"plant, 5", "house, 30"})
    void aCpuThatFallsSilentGoesOffline(String cpu, int seconds) {
        village.run(ofSeconds(3));

        village.silent.add(new Id(cpu));

        assertThat(village.runUntil(() -> village.snapshot.cpusOnline() == 1)).isEqualTo(ofSeconds(seconds));
    }

    @Test
    void aLastWillTakesACpuOfflineAndABirthAloneDoesNotBringItBack() {
        village.run(ofSeconds(3));
        village.silent.add(HOUSE);

        village.deliver(new Presence.OfCpu(village.site.id(), HOUSE, false));
        village.run(ofSeconds(1));
        village.deliver(new Presence.OfCpu(village.site.id(), HOUSE, true));
        village.run(ofSeconds(1));

        assertThat(village.snapshot.cpusOnline()).isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"first", "second"})
    void aLateReportIsNoNews(String bootMeanwhile) {
        village.soc = 0.1;
        Report late = village.report(PLANT);
        village.soc = 0.8;
        village.run(ofSeconds(3));
        village.boot = new Id(bootMeanwhile);
        village.run(ofSeconds(3));

        village.deliver(late);
        village.run(ofSeconds(1));

        assertThat(village.snapshot.power().batterySoc()).hasValue(0.8);
    }

    @Test
    void strangersAreNamedUpToABoundAndGetNoLease() {
        IntStream.range(0, 100).forEach(n -> village.deliver(village.report(new Id("stranger-" + n))));

        village.run(ofSeconds(3));

        assertThat(village.snapshot.unknownCpus()).hasSize(8).contains(new Id("stranger-0"));
        assertThat(village.sent).extracting(Lease::cpu).containsOnly(PLANT, HOUSE);
    }
}
