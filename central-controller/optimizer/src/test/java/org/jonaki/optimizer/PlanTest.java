package org.jonaki.optimizer;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jonaki.optimizer.TestDays.HOUR;
import static org.jonaki.optimizer.TestDays.QUARTER;
import static org.jonaki.optimizer.TestDays.START;
import static org.jonaki.optimizer.TestDays.at;
import static org.jonaki.optimizer.TestSites.BATTERY;
import static org.jonaki.optimizer.TestSites.DIESEL;
import static org.jonaki.optimizer.TestSites.FANS;
import static org.jonaki.optimizer.TestSites.LIGHTS;
import static org.jonaki.optimizer.TestSites.LINE;
import static org.jonaki.optimizer.TestSites.PUMPS;
import static org.jonaki.optimizer.TestSites.PV;
import static org.jonaki.optimizer.TestSites.diesel;
import static org.jonaki.optimizer.TestSites.line;
import static org.jonaki.optimizer.TestSites.site;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jonaki.model.site.Site;
import org.junit.jupiter.api.Test;

class PlanTest {
    private static final ToDoubleFunction<Instant> SUN = time -> 40 * TestDays.sun(time);
    /** Ten kilowatts day and night, and sun to spare from seven until five. */
    private static final History STEADY = TestDays.history(at("18:00"), time -> 10, SUN);

    private static Situation evening(double storedKwh) {
        return Situation.at(at("18:00"), storedKwh, 10, 0);
    }

    private static Plan plan(Situation now, String... parts) {
        return Plan.make(site(parts), STEADY, now);
    }

    /** The steps up to eight the next morning. */
    private static List<Plan.Step> night(Plan plan) {
        return plan.schedule().subList(0, 14 * 4);
    }

    private static List<Instant> running(List<Plan.Step> steps) {
        return steps.stream()
                .filter(step -> step.dispatch().runs(DIESEL))
                .map(Plan.Step::start)
                .toList();
    }

    private static double kwh(List<Plan.Step> steps, ToDoubleFunction<Dispatch> kw) {
        return steps.stream()
                .mapToDouble(step -> kw.applyAsDouble(step.dispatch()) / 4)
                .sum();
    }

    @Test
    void coversTwoDaysInQuartersOfAnHour() {
        assertThat(plan(evening(60), PV, BATTERY, diesel()).schedule())
                .hasSize(192)
                .allMatch(step -> step.length().equals(QUARTER));
    }

    @Test
    void makesNoMoreThanTheNightLacks() {
        // The night takes 126 kWh until the sun carries the load, and the battery holds 80 of them.
        List<Plan.Step> night = night(plan(evening(100), PV, BATTERY, diesel("start_cost: 2")));

        assertThat(kwh(night, dispatch -> dispatch.gensetKw().getOrDefault(DIESEL, 0.0)))
                .isBetween(45.0, 52.0);
        assertThat(running(night)).as("at full load").hasSizeBetween(9, 11);
    }

    @Test
    void saysUntilWhenAndWhy() {
        // 80 kWh last eight hours. The genset may not run after nine, so it makes the other 46 kWh before then.
        Situation now = evening(100).withRunning(DIESEL, HOUR);
        Decision decision = plan(now, PV, BATTERY, diesel("start_cost: 9, off_hours: [23:00-17:00]"))
                .decide(now);

        assertThat(decision.reason())
                .matches("diesel on until 2[23]:\\d\\d: the battery would reach its floor at 02:00");
    }

    @Test
    void shedsTheLessImportantEarlySoThatLightsLastUntilSunrise() {
        // Lights alone take 50 kWh by morning, and with the fans it would be 88.
        Situation now = evening(80);
        Plan plan = plan(now, PV, BATTERY);

        assertThat(night(plan)).allMatch(step -> step.dispatch().shedKw() <= 6 + 1e-6, "lights stay on");
        assertThat(plan.decide(now).served()).doesNotContain(PUMPS);
        assertThat(plan.decide(now).reason())
                .matches("shedding .*pumps until 0[67]:\\d\\d: saving the battery for more important loads");
        assertThat(126 - kwh(night(plan), Dispatch::shedKw))
                .as("little of the 60 kWh is left over")
                .isBetween(57.0, 62.0);
    }

    @Test
    void rationsWhenTheOnlyGensetIsUnavailable() {
        Situation broken = evening(80).withUnavailable(DIESEL);

        assertThat(plan(evening(80), PV, BATTERY, diesel()).decide(evening(80)).served())
                .contains(PUMPS);
        assertThat(plan(broken, PV, BATTERY, diesel()).decide(broken).served()).doesNotContain(PUMPS);
    }

    @Test
    void startsSensiblyWithNoHistory() {
        Situation noon = Situation.at(at("12:00"), 70, 4, 25);
        Plan plan = Plan.make(site(PV, BATTERY), History.empty(), noon);

        assertThat(plan.schedule())
                .as("counts on the sun rising again")
                .allMatch(step -> step.dispatch().shedKw() == 0);
        assertThat(plan.isStale(Situation.at(at("12:59"), 90, 4, 25))).isFalse();
        assertThat(plan.isStale(Situation.at(at("13:00"), 90, 4, 25))).isTrue();
    }

    @Test
    void shedsAValuedCategoryOnlyWhenServingItCostsMore() {
        String categories = "categories: [lights, {id: pumps, value_of_lost_load: 0.2}]";
        Plan plan = plan(evening(0), line("tariff: [{hours: [18:00-22:00], import_price: 0.3}]"), categories);

        assertThat(plan.decide(evening(0)).reason())
                .isEqualTo("shedding pumps until 22:00: the energy is worth more than this load");
    }

    @Test
    void buysCheapAndSellsDear() {
        String tariff = "max_export_kw: 5, tariff: [{hours: [20:00-22:00], import_price: 0.5, export_price: 0.4}]";
        List<Plan.Step> steps = plan(evening(20), BATTERY, line(tariff)).schedule();

        assertThat(steps.subList(8, 16))
                .allSatisfy(
                        step -> assertThat(step.dispatch().gridKw().get(LINE)).isCloseTo(-5, within(0.01)));
    }

    @Test
    void chargesAheadOfAScheduledOutage() {
        List<Plan.Step> night = night(plan(evening(20), BATTERY, line("outages: [22:00-04:00]")));

        assertThat(night.get(16).storedKwh()).isGreaterThanOrEqualTo(20 + 6 * 10 - 1e-6);
        assertThat(kwh(night, Dispatch::shedKw)).isZero();
    }

    @Test
    void runsBeforeTheQuietHoursRatherThanInThem() {
        List<Plan.Step> night = night(plan(evening(60), PV, BATTERY, diesel("quiet_hours: [23:00-07:00]")));

        assertThat(running(night)).isNotEmpty().allMatch(at("23:00")::isAfter);
        assertThat(kwh(night, Dispatch::shedKw)).isZero();
    }

    @Test
    void breaksTheQuietRatherThanShed() {
        Situation now = evening(20);

        assertThat(plan(now, PV, BATTERY, diesel("quiet_hours: [17:00-07:00]"))
                        .decide(now)
                        .reason())
                .endsWith(": the battery is too low to carry the load");
    }

    @Test
    void runsInItsOnHoursWhateverItCosts() {
        Plan plan = plan(evening(100), BATTERY, line(), diesel("on_hours: [18:00-19:00]"));

        assertThat(plan.decide(evening(100)).reason()).isEqualTo("diesel on until 19:00: the timetable requires it");
    }

    @Test
    void seesAMinimumRunOut() {
        Situation now = evening(0).withRunning(DIESEL, ofMinutes(30));

        assertThat(plan(now, line(), diesel("min_run: 2h")).decide(now).reason())
                .isEqualTo("diesel on until 19:30: the minimum run is not over");
    }

    @Test
    void shedsNothingWhileTheBatteryCanSeeAMinimumRestOut() {
        // A third of a kWh carries the load for two minutes.
        Situation now = evening(20.34).withResting(DIESEL, ofMinutes(9));

        assertThat(plan(now, PV, BATTERY, diesel("min_rest: 10min"))
                        .decide(now)
                        .dispatch()
                        .shedKw())
                .isZero();
    }

    @Test
    void keepsAGensetOnForTheReserve() {
        Situation now = Situation.at(at("18:00"), 0, 29, 0);

        assertThat(plan(now, line(), diesel()).decide(now).dispatch().runs(DIESEL))
                .isFalse();
        assertThat(plan(now, line(), diesel(), "dispatch: {reserve: 0.1}")
                        .decide(now)
                        .reason())
                .endsWith("keeping the reserve");
    }

    @Test
    void makesTheTankLastUntilItsRefill() {
        // The 30 hours to Wednesday take 105 L for the lights alone, and 135 L for everything.
        Situation now = evening(0).withFuel(DIESEL, 120);
        History dark = TestDays.history(now.time(), time -> 10, time -> 0);
        Plan plan = Plan.make(site(diesel("tank: {capacity_l: 900, refill_days: [wed]}")), dark, now);

        assertThat(plan.decide(now).reason()).endsWith("the fuel would not last otherwise");
        assertThat(plan.schedule().subList(0, 120))
                .allMatch(step -> step.dispatch().shedKw() <= 6 + 1e-6, "lights stay on");
        assertThat(plan.schedule().subList(120, 192))
                .allMatch(step -> step.dispatch().shedKw() == 0, "all is back");
    }

    @Test
    void countsOnADryTankBeingFilled() {
        Situation now = evening(85).withFuel(DIESEL, 0);
        List<Plan.Step> night = night(plan(now, PV, BATTERY, diesel("tank: {capacity_l: 900, refill_days: [tue]}")));

        assertThat(running(night)).isNotEmpty().noneMatch(START.plus(ofDays(1))::isAfter);
        assertThat(kwh(night, Dispatch::shedKw)).isZero();
    }

    @Test
    void answersAtOnceAndAsksForANewPlanWhenTheChargeDropsFromHalfTo14Percent() {
        Site site = site(PV, BATTERY, diesel());
        Plan plan = Plan.make(site, STEADY, evening(50));
        Situation dropped = Situation.at(at("18:01"), 14, 10, 0);

        assertThat(plan.isStale(Situation.at(at("18:01"), 49.8, 10, 0))).isFalse();
        assertThat(plan.isStale(dropped)).isTrue();
        for (Plan either : List.of(plan, Plan.make(site, STEADY, dropped))) {
            Decision decision = either.decide(dropped);
            assertThat(decision.dispatch().runs(DIESEL)).isTrue();
            assertThat(decision.dispatch().batteryKw()).isNotPositive();
            assertThat(decision.served()).containsExactly(LIGHTS, FANS, PUMPS);
        }
    }

    @Test
    void plansForABatteryUnderItsFloor() {
        String battery = BATTERY.replace("min_soc: 0.2", "min_soc: 0.15");

        assertThat(plan(evening(14), PV, battery, diesel()).schedule())
                .allMatch(step -> step.storedKwh() >= 14 && step.dispatch().shedKw() == 0);
        assertThat(plan(evening(14), PV, battery).decide(evening(14)).dispatch().batteryKw())
                .isZero();
    }

    @Test
    void fallsBackWhenTheSourcesChangeOrTheTimeIsOutsideIt() {
        Plan plan = plan(evening(60), PV, BATTERY, diesel());

        Map.of(
                        evening(60).withUnavailable(DIESEL), "the available sources have changed since the plan",
                        Situation.at(at("18:00").plus(ofDays(2)), 60, 10, 0), "the plan is out of date",
                        Situation.at(Instant.EPOCH, 60, 10, 0), "the plan is out of date")
                .forEach((now, cause) -> {
                    assertThat(plan.isStale(now)).isTrue();
                    assertThat(plan.decide(now).isFallback()).isTrue();
                    assertThat(plan.decide(now).reason()).startsWith("falling back on cycle-charging (" + cause + ")");
                });
    }

    @Test
    void saysWhenTheBatteryAloneWouldGiveOut() {
        // 50 kWh above its floor, at 10 kW.
        assertThat(plan(evening(70), PV, BATTERY, diesel()).floorTime(evening(70)))
                .contains(at("23:00"));
    }

    @Test
    void itsBandsSpanTheDaysThatItHasSeen() {
        History mixed = TestDays.history(
                at("18:00"),
                time -> 10,
                time -> (time.getEpochSecond() / 86_400 % 2 == 0 ? 40 : 10) * TestDays.sun(time));

        Plan.Expectation noon = Plan.make(site(PV, BATTERY, diesel()), mixed, evening(60))
                .expectations()
                .get(42 * 4);

        assertThat(noon.start()).isEqualTo(at("12:00").plus(Duration.ofDays(2)));
        // The days had 10 or 40 kW at noon, and the forecast leans a little towards the last.
        assertThat(noon.renewables().lowKw()).isBetween(8.0, 12.0);
        assertThat(noon.renewables().highKw()).isBetween(32.0, 48.0);
        assertThat(noon.demand().highKw() - noon.demand().lowKw()).isLessThan(0.01);
    }

    @Test
    void hasATurningWithItsReasonAtEachStartAndStop() {
        Plan plan = plan(evening(100), PV, BATTERY, diesel("start_cost: 2"));
        List<Instant> run = running(night(plan));

        assertThat(plan.turnings().subList(0, 2))
                .extracting(Plan.Turning::time)
                .containsExactly(run.get(0), run.get(run.size() - 1).plus(QUARTER));
        assertThat(plan.turnings().get(0).decision().reason()).startsWith("diesel on until");
        assertThat(plan.turnings().get(1).decision().reason()).startsWith("diesel off");
    }
}
