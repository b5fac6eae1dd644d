package org.jonaki.control;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.SourceState;
import org.junit.jupiter.api.Test;

/** What goes wrong in a power house, and must not cost the village its lights. */
class PlantFaultTest {
    private final ControlTestBench village = new ControlTestBench("diesel");
    private final FakeGenset diesel = village.engine("diesel");

    @Test
    void aGensetIsKeptOnLoadUntilTheOneThatReplacesItIs() {
        var two = new ControlTestBench(
                Map.of("small, kind: genset, rated_kw: 30", "small, kind: genset, rated_kw: 12"), "big", "small");
        two.soc = 0.2;
        two.runUntil(two.engine("big")::isRunning);

        two.draw("heavy", 0);
        two.draw("fans", 0);
        two.runUntil(() -> !two.engine("big").isRunning());

        assertThat(two.engine("small").isRunning()).isTrue();
    }

    @Test
    void aBatteryWhoseInverterIsOffIsNoReasonToStopTheGenset() {
        village.batteryState = SourceState.STOPPED;

        village.run(ofHours(3));

        assertThat(diesel.isRunning()).isTrue();
        assertThat(diesel.starts).isOne();
    }

    @Test
    void whatWasShedReturnsInStepsIfThePowerHouseFallsSilent() {
        village.run(ofSeconds(5));
        village.volts = 0;
        village.run(ofSeconds(5));

        village.volts = 230;
        village.silent.add(ControlTestBench.PLANT);

        assertThat(village.runUntil(() -> village.shed().isEmpty())).isBetween(ofSeconds(90), ofSeconds(120));
    }

    @Test
    void aGensetThatIsRunByHandCarriesTheVillage() {
        village.soc = 0.2;
        village.runUntil(diesel::isRunning);

        diesel.runByHand = true;
        diesel.state = SourceState.MANUAL;
        village.run(ofHours(1));

        assertThat(village.everShed()).isEmpty();
        assertThat(village.orders()).noneMatch(Order.Run.class::isInstance);
    }

    @Test
    void aGensetThatWasStoppedByHandDoesNotCrankWhenItIsPutBackInAuto() {
        village.soc = 0.2;
        village.runUntil(diesel::isRunning);
        village.soc = 0.9;
        diesel.state = SourceState.MANUAL;
        village.run(ofHours(1));

        diesel.state = SourceState.STOPPED;
        village.run(ofMinutes(1));

        assertThat(diesel.starts).isOne();
    }

    @Test
    void aRunningGensetThatMissesAFewPollsChangesNothing() {
        village.soc = 0.2;
        village.runUntil(diesel::isRunning);

        diesel.reports = false;
        village.run(ofSeconds(10));
        diesel.reports = true;
        village.run(ofMinutes(1));

        assertThat(village.everShed()).isEmpty();
    }

    @Test
    void aBatteryThatStopsTellingItsChargeGetsAGensetAndShedsNothing() {
        village.run(ofSeconds(5));

        village.soc = Double.NaN;
        village.runUntil(diesel::isRunning);

        assertThat(village.everShed()).isEmpty();
    }

    @Test
    void aGensetThatOnceTrippedIsTrustedAgainOnceItIsReset() {
        village.soc = 0.2;
        village.runUntil(diesel::isRunning);
        village.soc = 0.9;
        diesel.state = SourceState.FAULT;
        village.run(ofSeconds(5));
        diesel.state = SourceState.STOPPED;
        village.run(ofMinutes(10));

        village.soc = 0.3;
        village.run(ofMinutes(10));

        assertThat(village.everShed()).isEmpty();
    }

    @Test
    void shortRunsThatEndAsPlannedWipeOutEarlierFailures() {
        var brief = new ControlTestBench(Map.of("min_run: 20min", "min_run: 2min"), "diesel");
        FakeGenset engine = brief.engine("diesel");
        brief.soc = 0.2;
        brief.runUntil(engine::isRunning);
        engine.state = SourceState.STOPPED;
        brief.run(ofSeconds(1)).runUntil(engine::isRunning);
        assertThat(brief.snapshot.gensets().get(0).failures()).isOne();

        brief.soc = 0.9;
        brief.runUntil(() -> !engine.isRunning());

        assertThat(brief.snapshot.gensets().get(0).failures()).isZero();
    }

    @Test
    void aVillageOf110VoltsIsNotTakenToBeDark() {
        village.volts = 110;

        assertThat(village.run(ofMinutes(1)).everShed()).isEmpty();
    }

    @Test
    void aControllerThatRestartsKeepsTheRestThatTheAgentTellsOf() {
        village.soc = 0.2;
        village.runUntil(diesel::isRunning);
        village.soc = 0.8;
        village.runUntil(() -> diesel.state == SourceState.STOPPED);
        village.run(ofMinutes(1));

        village.restartController();
        village.soc = 0.2;

        assertThat(village.runUntil(() -> diesel.starts == 2)).isBetween(ofSeconds(239), ofSeconds(245));
    }
}
