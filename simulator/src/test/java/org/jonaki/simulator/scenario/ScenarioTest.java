package org.jonaki.simulator.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jonaki.input.BadInputException;
import org.jonaki.simulator.Hamlet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            always: demand_kw, at_most: 0, from: 11s, to: 20s | true
            always: demand_kw, at_most: 0, from: 11s, to: 21s | false
            always: demand_kw, at_most: 0, from: 10s, to: 20s | false
            sometime: demand_kw, at_most: 0 | true
            sometime: demand_kw, at_most: 0, from: 21s | false
            finally: demand_kw, at_most: 0 | false
            finally: demand_kw, at_most: 0, to: 15100ms | true
            """)
    void anExpectationIsJudgedWithinItsTimes(String expectation, boolean passes) {
        Scenario scenario = Hamlet.scenario(
                Hamlet.SITE,
                "duration: 30s\nevents: [{at: 10s, do: load, amount: 0, for: 10s}]\nexpect: [{" + expectation + "}]");

        assertThat(scenario.run(false, share -> {}).passed()).isEqualTo(passes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            events: [{at: 1s, do: trpi, target: genset}] | Did you mean trip?
            events: [{at: 1s, do: trip, target: clinic}] | target is "clinic", which is not known
            events: [{at: 1s, do: trip}] | trip: target is missing
            events: [{at: 2h, do: broker-down}] | at is 2h, but the run ends at 1h
            events: [{at: 1s, do: broker-down, target: mill}] | target does not go with this event
            events: [{at: 1s, do: lose-messages, amount: 20}] | Did you mean 0.2?
            events: [{at: 1s, do: open, target: north}] | needs a feeder, and the site has none
            events: [{at: 1s, do: counter-reset, target: mill, for: 1s}] | for does not go with this event
            expect: [{always: load_kw}] | or it could not fail
            expect: [{always: served.lights, at_least: 1}] | served.lighting
            expect: [{at_least: 1}] | needs one of always, sometime and finally
            expect: [{always: load_kw, at_least: 2, at_most: 1}] | at_least is above at_most
            step: 10ms | must be from 200ms to 5min
            start: noon | must be like 18:30
            series: absent.csv | series cannot be used: absent.csv: no such file
            """)
    void aMistakeIsReportedWithItsLine(String line, String cause) {
        assertThatThrownBy(() -> Hamlet.scenario(Hamlet.SITE, "duration: 1h\n" + line))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("scenario.yaml:5: ")
                .hasMessageContaining(cause);
    }

    @Test
    void anEventShorterThanAStepStillHappens() {
        ScenarioResult result = Hamlet.scenario(Hamlet.SITE, """
                duration: 5min
                step: 1min
                events: [{at: 70s, do: trip, target: battery, for: 45s}]
                """).run(false, share -> {});

        assertThat(result.trace().last()).containsEntry("blackouts", 1.0);
    }

    @Test
    void anEventThatWouldNeverBeginIsRefused() {
        assertThatThrownBy(() -> Hamlet.scenario(
                        Hamlet.SITE, "duration: 5min\nstep: 1min\nevents: [{at: 270s, do: broker-down}]"))
                .hasMessageContaining("broker-down is at 4min 30s, but the last step begins at 4min");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            load, amount: 0 | load, amount: 2 | demand_kw
            controller-down | power-cut | cpus_leased
            trip, target: genset | run-dry, target: genset | genset_kw
            """)
    void theEndOfOneEventLeavesAnotherInForce(String lasting, String passing, String measure) {
        ScenarioResult result = Hamlet.scenario(Hamlet.SITE, """
                duration: 4min
                battery_soc: 0.2
                events: [{at: 5s, do: %s}, {at: 10s, do: %s, for: 10s}]
                expect: [{always: %s, at_most: 0, from: 21s}]
                """.formatted(lasting, passing, measure))
                .run(false, share -> {});

        assertThat(result.failures()).isEmpty();
    }

    @Test
    void aStartOutsideAMeasuredSeriesIsRefused(@TempDir Path folder) throws IOException {
        Path series = Files.writeString(
                folder.resolve("day.csv"), "time,load_kw,pv_kw_per_kwp\n2016-01-01T00:00,5,0\n2016-01-01T01:00,5,0\n");

        assertThatThrownBy(
                        () -> Hamlet.scenario(Hamlet.SITE, "duration: 1h\nstart: 2017-01-01T00:00\nseries: " + series))
                .hasMessageContainingAll("scenario.yaml:5: ", "the series runs from 2016-01-01 to 2016-01-01");
    }

    @Test
    void aFaultThatRealSocketsCannotHaveIsRefusedBeforeAnythingStarts() {
        Scenario scenario = Hamlet.scenario(Hamlet.SITE, "duration: 1h\nevents: [{at: 1s, do: partition}]");

        assertThatThrownBy(() -> scenario.run(true, share -> {}))
                .hasMessageContaining("partition can happen only in virtual time");
    }
}
