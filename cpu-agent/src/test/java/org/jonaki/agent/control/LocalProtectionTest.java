package org.jonaki.agent.control;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jonaki.agent.control.AgentBench.CRITICAL;
import static org.jonaki.agent.control.AgentBench.FRIDGE;
import static org.jonaki.agent.control.AgentBench.HEAVY;
import static org.jonaki.agent.control.AgentBench.LIGHTING;
import static org.jonaki.agent.control.AgentBench.METER;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jonaki.agent.AgentConfigs;
import org.jonaki.agent.config.PinSet;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A house with no contactor, and no controller unless a test plays one. */
class LocalProtectionTest {
    private static final Id ROOF = new Id("roof");
    private static final String HOUSE = """
            meter: {profile: eastron-sdm230, LINE, unit: 1}
            sources: [{id: roof, kind: pv, profile: sunspec, LINE, unit: 2, rated_kw: 2}]
            led: 9
            relays:
              - {category: critical, pin: 1}
              - {category: lighting, pin: 2}
              - {category: refrigerator, pin: 3}
              - {category: heavy, pin: 4, feedback: 14}
            """;

    private AgentBench house = house("house", HOUSE);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            230 | 48.4 | 400   | heavy
            230 | 47.9 | 0     | refrigerator heavy
            230 | 47.4 | 0     | lighting refrigerator heavy
            190 | 50   | 5000  | heavy
            180 | 50   | 3000  | refrigerator heavy
            170 | 50   | 1000  | lighting refrigerator heavy
            270 | 50   | 2000  | critical lighting refrigerator heavy
            230 | 54.5 | 2000  | critical lighting refrigerator heavy
            0   | 0    | 0     | refrigerator
            """)
    void shedsInStagesAndTrips(double volts, double hertz, long afterMs, String shed) {
        supplyIs(volts, hertz);

        assertThat(house.runUntil(() -> !house.outputs.shed().isEmpty())).isEqualTo(ofMillis(afterMs));
        assertThat(house.outputs.shed()).map(Id::text).containsExactlyInAnyOrder(shed.split(" "));
        assertThat(house.lastReport().local().held()).isEqualTo(house.outputs.shed());
    }

    @ParameterizedTest
    @ValueSource(doubles = {49, 51, 52, 53.2})
    void takesTheFrequenciesOfAnIslandThatSignalsWithThemForNormal(double hertz) {
        supplyIs(230, hertz);
        house.run(ofMinutes(30));

        assertThat(house.outputs.shed()).isEmpty();
        assertThat(house.outputs.orders()).isEmpty();
    }

    @Test
    void ridesThroughAMotorsDipAndTakesNoSilentOrSleepingDeviceForADeadLine() {
        supplyIs(230, 48.4);
        house.run(ofMillis(200));
        supplyIs(230, 50);
        house.samples.remove(METER);
        house.reads(ROOF, 0, 0, 0);
        house.run(ofMinutes(1));

        assertThat(house.reports).allMatch(report -> report.shed().isEmpty());
        assertThat(house.alarms()).containsExactly("device-silent (meter)");
    }

    @Test
    void standsAboveALeaseThatWantsEverythingOn() {
        house.deliver(house.lease(1, 1));
        supplyIs(230, 47.9);
        house.deliver(house.lease(1, 2));

        assertThat(house.leased).isTrue();
        assertThat(house.outputs.shed()).containsExactlyInAnyOrder(FRIDGE, HEAVY);
    }

    @Test
    void afterABlackoutLoadsReturnInStepsAndTheCompressorHasItsRest() {
        blackout(house, ofSeconds(10));
        assertThat(house.outputs.shed()).containsExactlyInAnyOrder(LIGHTING, FRIDGE, HEAVY);

        Duration lights = untilServed(house, LIGHTING);
        Duration heavy = untilServed(house, HEAVY);
        Duration fridge = untilServed(house, FRIDGE);

        assertThat(lights).isBetween(ofSeconds(7), ofSeconds(38));
        assertThat(heavy).isEqualTo(ofSeconds(60));
        assertThat(ofSeconds(10).plus(lights).plus(heavy).plus(fridge)).isEqualTo(ofMinutes(5));
    }

    @Test
    void aVillageDoesNotComeBackAllAtOnce() {
        Map<Long, Long> housesBySecond = IntStream.rangeClosed(10, 33)
                .mapToObj(number -> house("house-" + number, HOUSE))
                .peek(one -> blackout(one, ofSeconds(10)))
                .collect(Collectors.groupingBy(one -> untilServed(one, LIGHTING).toSeconds(), Collectors.counting()));

        assertThat(housesBySecond.values()).allMatch(houses -> houses <= 3);
    }

    @Test
    void aCompressorThatTheControllerShedsForAMomentStillRests() {
        house.deliver(house.lease(1, 1, FRIDGE));
        house.deliver(house.lease(1, 2));

        assertThat(untilServed(house, FRIDGE)).isEqualTo(ofMinutes(5));
    }

    @Test
    void aLoadThatBringsTheSagBackWaitsLongerEachTimeUpToALimit() {
        house.beforeEachCycle =
                () -> house.reads(METER, 230, house.outputs.shed().contains(HEAVY) ? 50 : 48.4, 500);
        var waits = new ArrayList<Double>();
        for (int round = 0; round < 5; round++) {
            house.runUntil(() -> house.outputs.shed().contains(HEAVY));
            waits.add((double) untilServed(house, HEAVY).toMillis());
        }

        assertThat(waits).map(wait -> Math.round(wait / waits.get(0))).containsExactly(1L, 2L, 4L, 8L, 8L);
    }

    @Test
    void keepsToTheConnectionsLimitBySheddingNoMoreThanItMust() {
        house = house("house", HOUSE + "protection: {limit_kw: 1}");
        Map<Id, Integer> watts = Map.of(CRITICAL, 200, LIGHTING, 300, FRIDGE, 600, HEAVY, 900);
        house.beforeEachCycle = () -> house.reads(
                METER,
                230,
                50,
                watts.keySet().stream()
                        .filter(one -> !house.outputs.shed().contains(one))
                        .mapToInt(watts::get)
                        .sum());

        house.run(ofSeconds(9));
        assertThat(house.outputs.shed()).isEmpty();
        house.run(ofSeconds(2));
        assertThat(house.outputs.shed()).containsExactly(HEAVY);
        house.run(ofSeconds(14));
        assertThat(house.outputs.shed()).containsExactlyInAnyOrder(HEAVY, FRIDGE);
    }

    @Test
    void anInverterCeasesOnADeadLineAndEntersServiceAfterAnUnbrokenMinuteInTheWindow() {
        blackout(house, ofSeconds(1));
        house.run(ofSeconds(50));
        supplyIs(230, 53);
        supplyIs(230, 51.5);
        assertThat(house.outputs.orders()).containsExactly(new Order.Limit(ROOF, 0));

        assertThat(house.runUntil(() -> house.outputs.orders().contains(new Order.Limit(ROOF, 200))))
                .isEqualTo(ofMinutes(1));
        house.deliver(house.order(false, new Order.Limit(ROOF, 150)));
        assertThat(house.outputs.orders()).containsExactly(new Order.Limit(ROOF, 150));
        assertThat(house.runUntil(() -> house.outputs.orders().isEmpty())).isEqualTo(ofMinutes(1));
    }

    @Test
    void aRestartMovesNoRelay() {
        house.deliver(house.lease(1, 1, HEAVY));
        PinSet before = house.outputs.pins().with(9, false);

        house.restart();
        assertThat(house.outputs.pins()).isEqualTo(before);
        house.run(ofSeconds(25));
        assertThat(house.outputs.pins().with(9, false)).isEqualTo(before);
    }

    @Test
    void eachRelayHasItsOwnSafeStateAtPowerUpAndAtAStop() {
        house = house("house", HOUSE.replace("pin: 3", "pin: 3, safe: off").replace("pin: 4", "pin: 4, safe: on"));
        assertThat(house.outputs.shed()).containsExactly(FRIDGE);
        assertThat(untilServed(house, FRIDGE)).isEqualTo(ofMinutes(5));

        house.deliver(house.lease(1, 1, LIGHTING, HEAVY));

        assertThat(house.outputs.safePins(house.config))
                .isEqualTo(PinSet.NONE.with(1, true).with(4, true));
    }

    @Test
    void feedbackRevealsAWeldedRelayAndTheReportTellsTheTruth() {
        house.inputs.put(14, true);
        house.deliver(house.lease(1, 1, HEAVY));
        house.run(ofSeconds(3));

        assertThat(house.alarms()).containsExactly("relay-stuck (heavy)");
        assertThat(house.lastReport().served()).contains(HEAVY);
    }

    @ParameterizedTest
    @CsvSource({"10, 0", "400, 1"})
    void theMeterRevealsOneThatHasNoFeedback(double watts, int alarms) {
        house.deliver(house.lease(1, 1, CRITICAL, LIGHTING, FRIDGE, HEAVY));
        house.reads(METER, 230, 50, watts);
        house.run(ofSeconds(11));

        assertThat(house.alarms()).hasSize(alarms).isSubsetOf("power-with-relays-open (meter)");
    }

    @Test
    void noticesAReversedMeterAndAnInverterThatIgnoresItsLimit() {
        house.reads(METER, 230, 50, -300);
        house.reads(ROOF, 230, 50, 1_500);
        for (int renewal = 0; renewal < 7; renewal++) {
            house.deliver(house.order(false, new Order.Limit(ROOF, 1_000)));
            house.run(ofSeconds(10));
        }

        assertThat(house.alarms()).containsExactlyInAnyOrder("meter-reversed (meter)", "limit-ignored (roof)");
    }

    @Test
    void theLampIsSteadyUnderALeaseAndBlinksSlowlyAloneAndFastForAnAlarm() {
        assertThat(blinksInTenSeconds()).isEqualTo(10);
        house.deliver(house.lease(1, 1));
        assertThat(blinksInTenSeconds()).isZero();
        house.inputs.put(14, false);
        house.run(ofSeconds(3));
        assertThat(blinksInTenSeconds()).isEqualTo(50);
    }

    private long blinksInTenSeconds() {
        return IntStream.range(0, 50)
                .filter(step -> {
                    boolean was = house.isOn(9);
                    house.run(ofMillis(200));
                    return house.isOn(9) != was;
                })
                .count();
    }

    private void supplyIs(double volts, double hertz) {
        house.reads(METER, volts, hertz, 500);
        house.deliver();
    }

    @Test
    void aVoltageRelayTellsOfABlackoutThatTheMeterDiesIn() {
        house = house("house", HOUSE + "supply_dead: 20");
        house.samples.clear();
        house.run(ofSeconds(20));
        assertThat(house.outputs.shed()).isEmpty();

        house.inputs.put(20, true);
        house.run(ofSeconds(6));
        assertThat(house.outputs.shed())
                .containsExactlyInAnyOrder(AgentBench.LIGHTING, AgentBench.FRIDGE, AgentBench.HEAVY);
    }

    private static void blackout(AgentBench house, Duration length) {
        house.reads(METER, 0, 0, 0);
        house.deliver();
        house.run(length);
        house.reads(METER, 230, 50, 0);
    }

    private static Duration untilServed(AgentBench house, Id category) {
        return house.runUntil(() -> !house.outputs.shed().contains(category));
    }

    private static AgentBench house(String name, String yaml) {
        var bench = new AgentBench(AgentConfigs.of(name, yaml), Map.of());
        bench.reads(METER, 230, 50, 500);
        bench.reads(ROOF, 230, 50, 0);
        bench.deliver();
        return bench;
    }
}
