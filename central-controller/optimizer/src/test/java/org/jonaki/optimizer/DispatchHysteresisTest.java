package org.jonaki.optimizer;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jonaki.optimizer.TestDays.HOUR;
import static org.jonaki.optimizer.TestDays.START;
import static org.jonaki.optimizer.TestDays.at;
import static org.jonaki.optimizer.TestSites.BATTERY;
import static org.jonaki.optimizer.TestSites.FANS;
import static org.jonaki.optimizer.TestSites.LINE;
import static org.jonaki.optimizer.TestSites.PUMPS;
import static org.jonaki.optimizer.TestSites.PV;
import static org.jonaki.optimizer.TestSites.diesel;
import static org.jonaki.optimizer.TestSites.line;
import static org.jonaki.optimizer.TestSites.site;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each run is a dull day and its night, with powers read up to 30 % too high or too low. */
class DispatchHysteresisTest {
    private static final double NOISE = 0.3;

    private static LiveControlRun run(double noise, String... parts) {
        return new LiveControlRun(site(parts), 60, TestDays::villageKw, time -> 14 * TestDays.sun(time))
                .run(at("12:00"), 24, noise);
    }

    @ParameterizedTest
    @ValueSource(strings = {"predictive", "cycle-charging"})
    void startsAGensetOnceANightThoughTheSiteFileLetsItChatter(String strategy) {
        LiveControlRun run =
                run(NOISE, PV, BATTERY, diesel("min_run: 0, min_rest: 0"), "dispatch: {strategy: " + strategy + "}");

        assertThat(run.starts).hasSize(1);
        assertThat(run.cuts).isEmpty();
        assertThat(run.leastKwh).isGreaterThan(20);
    }

    @Test
    void doesNotSwapUnlikeGensets() {
        assertThat(run(NOISE, PV, BATTERY, diesel(), "{id: small, kind: genset, rated_kw: 8}").starts)
                .hasSize(1);
    }

    @Test
    void cutsEachCategoryOnceInANightOfRationing() {
        LiveControlRun run = run(NOISE, PV, BATTERY);

        assertThat(run.cuts).containsExactlyInAnyOrder(PUMPS, FANS);
        assertThat(run.leastKwh)
                .as("the lights never took the battery under its floor")
                .isGreaterThan(20);
    }

    @Test
    void bringsACategoryBackOnlyAfterAWaitAndWithPowerToSpare() {
        Rules rules = Rules.loadFollowing(site(line()));
        Situation ample = Situation.at(START, 0, 20, 0);
        Situation tight = Situation.at(START, 0, 29, 0);

        assertThat(rules.decide(ample.withShed(PUMPS, ofMinutes(5))).served()).contains(PUMPS);
        assertThat(rules.decide(tight).served()).contains(PUMPS);
        assertThat(rules.decide(tight.withShed(PUMPS, HOUR)).served()).doesNotContain(PUMPS);
        assertThat(rules.decide(ample.withShed(PUMPS, ofSeconds(299))).reason())
                .isEqualTo("shedding pumps: waiting until there is enough to spare");
    }

    @Test
    void shedsAnOverloadAtOnceHoweverSmall() {
        assertThat(Rules.loadFollowing(site(line()))
                        .decide(Situation.at(START, 0, 30.1, 0))
                        .served())
                .doesNotContain(PUMPS);
    }

    @Test
    void leavesAPassingCloudToTheBatteryUnlessItIsTooMuchForIt() {
        Rules rules = Rules.loadFollowing(site(PV, BATTERY, line()));
        History bright = History.empty().with(at("11:00"), HOUR, 10, 30);

        Dispatch charged = rules.decide(Situation.at(at("11:59"), 50, 10, 4).withRecent(bright))
                .dispatch();
        Dispatch flat = rules.decide(Situation.at(at("11:59"), 20, 10, 4).withRecent(bright))
                .dispatch();

        assertThat(charged.batteryKw()).isCloseTo(6, within(1e-9));
        assertThat(flat.gridKw().get(LINE)).isCloseTo(6, within(1e-9));
    }
}
