package org.jonaki.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.jonaki.optimizer.TestDays.HOUR;
import static org.jonaki.optimizer.TestDays.at;
import static org.jonaki.optimizer.TestSites.BATTERY;
import static org.jonaki.optimizer.TestSites.DIESEL;
import static org.jonaki.optimizer.TestSites.LIGHTS;
import static org.jonaki.optimizer.TestSites.diesel;
import static org.jonaki.optimizer.TestSites.line;
import static org.jonaki.optimizer.TestSites.site;

import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulesTest {
    private static final Site SITE = site(BATTERY, diesel("min_run: 0"));

    private static Situation hour(double storedKwh, double demandKw) {
        return Situation.at(at("19:00"), storedKwh, demandKw, 0).withStep(HOUR);
    }

    @ParameterizedTest
    @CsvSource({
        // stored, demand, genset, battery, shed
        "30, 10,  0, 10, 0",
        "23, 10,  7,  3, 0",
        "28, 10,  6,  4, 0",
        "20,  2,  6, -4, 0",
        "23, 30, 20,  3, 7"
    })
    void loadFollowingGivesOnlyWhatTheBatteryLacks(
            double storedKwh, double demandKw, double gensetKw, double batteryKw, double shedKw) {
        Dispatch dispatch =
                Rules.loadFollowing(SITE).decide(hour(storedKwh, demandKw)).dispatch();

        assertThat(dispatch.gensetKw().getOrDefault(DIESEL, 0.0)).isCloseTo(gensetKw, within(1e-9));
        assertThat(dispatch.batteryKw()).isCloseTo(batteryKw, within(1e-9));
        assertThat(dispatch.shedKw()).isCloseTo(shedKw, within(1e-9));
    }

    @Test
    void cycleChargingRunsFlatOutUpToTheSetPoint() {
        Rules rules = Rules.cycleCharging(SITE);
        Decision below = rules.decide(hour(59, 10).withRunning(DIESEL, HOUR));

        assertThat(below.dispatch().gensetKw()).containsExactly(entry(DIESEL, 20.0));
        assertThat(below.reason()).isEqualTo("diesel on: charging the battery to its set-point");
        assertThat(rules.decide(hour(60, 10).withRunning(DIESEL, HOUR)).reason())
                .isEqualTo("diesel off: the load is on the battery");
        assertThat(rules.decide(hour(59, 10)).dispatch().runs(DIESEL)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"5, small", "15, diesel", "25, diesel small"})
    void startsTheCheapestGensetsThatCoverTheLoad(double demandKw, String running) {
        Rules rules = Rules.loadFollowing(site(diesel(), "{id: small, kind: genset, rated_kw: 8}"));

        assertThat(rules.decide(hour(0, demandKw)).dispatch().gensetKw().keySet())
                .map(Id::text)
                .containsExactlyInAnyOrder(running.split(" "));
    }

    @Test
    void startsAGensetForTheReserve() {
        Rules rules = Rules.loadFollowing(site(BATTERY, diesel(), "dispatch: {reserve: 0.2}"));

        assertThat(rules.decide(hour(32, 10)).dispatch().runs(DIESEL)).isFalse();
        assertThat(rules.decide(hour(31, 10)).reason()).isEqualTo("diesel on: keeping the reserve");
    }

    @Test
    void prefersTheGridToAGensetExceptInAnOutage() {
        Rules rules = Rules.loadFollowing(site(line("outages: [19:00-20:00]"), diesel()));
        Situation earlier = Situation.at(at("18:00"), 0, 10, 0).withStep(HOUR);

        assertThat(rules.decide(earlier).reason()).isEqualTo("diesel off: the load is on the grid");
        assertThat(rules.decide(hour(0, 10)).reason()).isEqualTo("diesel on: the other sources cannot carry the load");
    }

    @Test
    void shedsTheLeastImportantWhenTheGensetIsUnavailable() {
        Decision decision = Rules.cycleCharging(SITE).decide(hour(25, 10).withUnavailable(DIESEL));

        assertThat(decision.served()).containsExactly(LIGHTS);
        assertThat(decision.reason()).isEqualTo("shedding fans and pumps: the available sources cannot give more");
    }

    @Test
    void saysSoWhenItStandsInForAPlan() {
        Decision decision =
                Rules.cycleCharging(SITE).asFallback("planning ran late").decide(hour(20, 10));

        assertThat(decision.isFallback()).isTrue();
        assertThat(decision.reason())
                .isEqualTo("falling back on cycle-charging (planning ran late): "
                        + "diesel on: the battery is too low to carry the load");
        assertThat(Rules.cycleCharging(SITE).decide(hour(20, 10)).isFallback()).isFalse();
    }
}
