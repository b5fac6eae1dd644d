package org.jonaki.simulator.plant;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.Hamlet;
import org.junit.jupiter.api.Test;

class DistributionNetworkTest {
    private static final Site SITE = Hamlet.site("""
            sources:
              - {id: battery, kind: battery, capacity_kwh: 100, max_charge_kw: 50, max_discharge_kw: 50}
              - {id: outpost, kind: battery, capacity_kwh: 100, max_charge_kw: 20, max_discharge_kw: 20}
            feeders:
              - {id: trunk, length_m: 100, breaker_a: 40}
              - {id: spur, from: trunk, length_m: 100, breaker_a: 10}
              - {id: stout, length_m: 100, breaker_a: 400}
              - {id: tie, length_m: 100}
            cpus:
              - {id: plant, sources: [battery]}
              - {id: mill, feeder: trunk, categories: [lighting]}
              - {id: hut, feeder: spur, categories: [lighting]}
              - {id: far, feeder: tie, categories: [lighting], sources: [outpost]}
            """);

    private final SimulatedPlant plant = new SimulatedPlant(SITE, Hamlet.steady(18, 0), Hamlet.EVENING, 1, 1);
    private final PowerLine tie = line("tie");

    @Test
    void anIslandHasItsOwnFrequencyAndDriftsInPhase() {
        tie.open();
        plant.advance(ofSeconds(2));
        double slipHz = tie.far().frequencyHz() - plant.mainBus().frequencyHz();
        double apartDeg = apartDeg();

        plant.advance(ofSeconds(1));

        assertThat(tie.far().frequencyHz())
                .isCloseTo(50 * (1 - 0.01 * premises("far").kw() / 20), within(1e-6));
        assertThat(Math.abs(slipHz)).isGreaterThan(0.01);
        assertThat(apartDeg() - apartDeg).isCloseTo(360 * slipHz, within(0.01));
    }

    @Test
    void aBreakerWaitsUntilItsSidesAreInStep() {
        driftApart();

        tie.close();
        plant.advance(ofMillis(200));
        assertThat(tie.isClosed()).isFalse();

        plant.advance(ofMinutes(2));
        assertThat(tie.isClosed()).isTrue();
        assertThat(tie.far().frequencyHz()).isEqualTo(plant.mainBus().frequencyHz());
        assertThat(plant.mainBus().blackouts()).isZero();
    }

    @Test
    void closingOutOfStepBlacksOutBothSides() {
        driftApart();

        tie.forceClosed();
        plant.advance(ofSeconds(1));

        assertThat(plant.firstMicrogrid().loadKw()).isZero();
    }

    @Test
    void aShortCircuitOpensOnlyTheNearestBreaker() {
        line("spur").setShorted(true);

        plant.advance(ofMillis(200));

        assertThat(premises("hut").hasPower()).isFalse();
        assertThat(premises("mill").hasPower()).isTrue();
    }

    @Test
    void aShortCircuitInAHouseOpensOnlyItsOwnBreaker() {
        premises("mill").setShorted(true);

        plant.advance(ofMillis(200));
        assertThat(premises("mill").kw()).isZero();
        assertThat(premises("hut").hasPower()).isTrue();

        premises("mill").setShorted(false);
        plant.advance(ofMillis(200));
        assertThat(premises("mill").kw()).isPositive();
    }

    @Test
    void invertersTooWeakToOpenTheBreakerTripThemselves() {
        line("stout").setShorted(true);

        plant.advance(ofMinutes(2));

        assertThat(line("stout").isClosed()).isTrue();
        assertThat(plant.mainBus().isLive()).isFalse();
    }

    @Test
    void aFaultBesideTheLargestSourceIsClearedFromTheOtherSide() {
        Site site = Hamlet.site("""
                sources:
                  - {id: small, kind: battery, capacity_kwh: 100, max_charge_kw: 50, max_discharge_kw: 50}
                  - {id: large, kind: battery, capacity_kwh: 100, max_charge_kw: 60, max_discharge_kw: 60}
                feeders: [{id: tie, length_m: 100, breaker_a: 40}]
                cpus: [{id: plant, categories: [lighting], sources: [small]}, {id: far, feeder: tie, sources: [large]}]
                """);
        var other = new SimulatedPlant(site, Hamlet.steady(10, 0), Hamlet.EVENING, 1, 1);

        other.line(new Id("tie")).setShorted(true);
        other.advance(ofSeconds(1));

        assertThat(other.line(new Id("tie")).far().isLive()).isFalse();
        assertThat(other.mainBus().blackouts()).isZero();
    }

    @Test
    void loadsAtTheEndOfAWeakLineActAsResistancesAndGoShort() {
        Site site = Hamlet.site("""
                sources: [{id: stiff, kind: battery, capacity_kwh: 1000000, max_charge_kw: 1, max_discharge_kw: 1000000}]
                feeders: [{id: weak, length_m: 1000, ohm_per_km: 2, reactance_ohm_per_km: 0}]
                cpus: [{id: plant, sources: [stiff]}, {id: far, feeder: weak, categories: [lighting]}]
                """);
        var other = new SimulatedPlant(site, Hamlet.steady(21, 0), Hamlet.EVENING, 1, 1);

        other.advance(ofSeconds(1));

        // Each phase is the impedance that draws 7 kW at 70 % of 230 V, behind 2 ohms.
        double ohms = 161 * 161 * 0.95 / 7_000;
        double volts = 230 * ohms / Math.hypot(2 + ohms * 0.95, ohms * Math.sin(Math.acos(0.95)));
        assertThat(other.firstMicrogrid().servedShare(Hamlet.LIGHTING))
                .isCloseTo(Math.pow(volts / 161, 2), within(1e-3));
        assertThat(other.firstMicrogrid().loadKw()).isCloseTo(21 * Math.pow(volts / 161, 2), within(0.02));
    }

    @Test
    void atACoarseStepAnOverloadIsABrownOutAndNotPowerFromNowhere() {
        var hurried = new SimulatedPlant(Hamlet.SITE, Hamlet.steady(50, 0), Hamlet.EVENING, 60, 1);
        Hamlet.genset(hurried).requestRun(true);
        hurried.advance(ofMinutes(2));

        Hamlet.battery(hurried).trip();
        hurried.advance(ofMinutes(6));

        assertThat(Hamlet.genset(hurried).kw()).isCloseTo(33, within(1e-6));
        assertThat(hurried.firstMicrogrid().unservedKwh()).isCloseTo(1.7, within(1e-6));
    }

    private void driftApart() {
        tie.open();
        for (int step = 0; step < 1_000 && Math.abs(apartDeg()) < 90; step++) {
            plant.advance(ofMillis(200));
        }
    }

    private double apartDeg() {
        return Math.IEEEremainder(tie.far().angleDeg() - plant.mainBus().angleDeg(), 360);
    }

    private PowerLine line(String id) {
        return plant.line(new Id(id));
    }

    private Premises premises(String id) {
        return plant.premises(new Id(id));
    }
}
