package org.jonaki.simulator.plant;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.Hamlet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The physics against what can be worked out by hand from the figures in docs/simulator.md. */
class ClosedFormTest {
    private static final String TWO_GENSETS = """
            frequency_hz: %s
            sources:
              - {id: big, kind: genset, rated_kw: 60}
              - {id: small, kind: genset, rated_kw: 20}
            cpus:
              - {id: plant, sources: [big, small]}
              - {id: house, categories: [lighting]}
            """;

    @ParameterizedTest
    @CsvSource({"50, 1", "60, 1", "50, 60"})
    void twoGensetsShareByTheirRatingsAtTheFrequencyThatTheirDroopGives(int nominalHz, double speed) {
        SimulatedPlant plant = running(TWO_GENSETS.formatted(nominalHz), 60, speed);

        assertThat(plant.source(new Id("big"), SimulatedGenset.class).kw()).isCloseTo(45, within(0.001));
        assertThat(plant.source(new Id("small"), SimulatedGenset.class).kw()).isCloseTo(15, within(0.001));
        // 2 % of droop about half load, at three quarters load.
        assertThat(plant.mainBus().frequencyHz()).isCloseTo(nominalHz * (1 - 0.02 * 0.25), within(1e-4));
    }

    @Test
    void anInverterAndAGensetShareByTheirDroops() {
        SimulatedPlant plant = Hamlet.plant(49, 0);
        Hamlet.genset(plant).requestRun(true);

        plant.advance(ofMinutes(1));

        // 49 kW = 15 kW + (30 kW / 2 % + 70 kW / 1 %) × sag, so the sag is 0.4 %.
        assertThat(Hamlet.genset(plant).kw()).isCloseTo(15 + 1_500 * 0.004, within(0.001));
        assertThat(Hamlet.battery(plant).kw()).isCloseTo(7_000 * 0.004, within(0.001));
        assertThat(plant.mainBus().frequencyHz()).isCloseTo(49.8, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 60})
    void afterALoadStepTheFrequencyFirstFallsAsTheSwingEquationSays(int nominalHz) {
        SimulatedPlant plant = running(TWO_GENSETS.formatted(nominalHz), 40, 1);
        double before = plant.mainBus().frequencyHz();

        plant.firstMicrogrid().scaleLoad(1.5);
        plant.advance(ofMillis(10));

        // df/dt = -f ΔP / (2 H S), with H = 1.5 s.
        assertThat((plant.mainBus().frequencyHz() - before) / 0.01)
                .isCloseTo(-nominalHz * 20 / (2 * 1.5 * 80), withinPercentage(0.1));
    }

    /** A. H. Khan's thesis (BUET, 2014), recomputed: 10 kW at a power factor of 0.8, as a fixed impedance. */
    @ParameterizedTest
    @CsvSource({
        "1.7719, 100, 220.94", "1.7719, 300, 204.69", "1.7719, 500, 190.56", "1.7719, 1000, 162.28",
        "0.17953, 100, 227.53", "0.17953, 300, 222.73", "0.17953, 500, 218.08", "0.17953, 1000, 207.11"
    })
    void theFarEndOfATieLineHasThePapersVoltage(double loopOhmPerKm, int metres, double volts) {
        // Conductors of 1 cm radius, 50 cm apart.
        double loopReactancePerKm = 2 * Math.PI * 50 * 4e-4 * (Math.log(50) + 0.25);
        SimulatedPlant plant = running("""
                sources: [{id: stiff, kind: genset, rated_kw: 1000000}]
                feeders: [{id: tie, phases: 1, length_m: %s, ohm_per_km: %s, reactance_ohm_per_km: %s}]
                cpus: [{id: plant, sources: [stiff], categories: [lighting]}]
                """.formatted(metres, loopOhmPerKm / 2, loopReactancePerKm / 2), 0, 60);
        Busbar far = plant.line(new Id("tie")).far();

        far.connectImpedance(10, 7.5);
        plant.advance(ofSeconds(2));

        assertThat(far.voltageV()).isCloseTo(volts, within(0.01));
    }

    @Test
    void aLoadOfConstantPowerHasTheVoltageOfTheTwoBusEquation() {
        SimulatedPlant plant = running("""
                sources: [{id: stiff, kind: genset, rated_kw: 1000000}]
                feeders: [{id: line, length_m: 1000, ohm_per_km: 0.6, reactance_ohm_per_km: 0.3}]
                cpus: [{id: plant, sources: [stiff]}, {id: house, feeder: line, categories: [lighting]}]
                """, 30, 60);
        double watts = 10_000;
        double vars = watts * Math.tan(Math.acos(0.95));
        double half = 230 * 230 / 2.0 - (0.6 * watts + 0.3 * vars);
        double squared = half + Math.sqrt(half * half - (0.36 + 0.09) * (watts * watts + vars * vars));

        assertThat(plant.line(new Id("line")).far().voltageV()).isCloseTo(Math.sqrt(squared), within(0.01));
        assertThat(plant.lossKw())
                .isCloseTo(3 * 0.6 * (watts * watts + vars * vars) / squared / 1000, withinPercentage(0.01));
    }

    /** Each side is found apart from the plant's balance: by fuel, charge, meters, and current squared times resistance. */
    @Test
    void energyIsConservedOverADay() {
        Site site = Hamlet.site("""
                sources:
                  - {id: array, kind: pv, rated_kw: 30}
                  - {id: battery, kind: battery, capacity_kwh: 300, max_charge_kw: 60, max_discharge_kw: 60, charge_efficiency: 1, discharge_efficiency: 1}
                  - {id: genset, kind: genset, rated_kw: 30, fuel: {idle_per_rated_kwh: 0, per_kwh: 0.25}}
                feeders: [{id: line, length_m: 500, ohm_per_km: 0.6}]
                cpus:
                  - {id: plant, sources: [array, battery, genset]}
                  - {id: house, feeder: line, categories: [lighting, refrigerator, heavy]}
                """);
        var plant =
                new SimulatedPlant(site, SyntheticSeries.of(site, LocalDate.of(2026, 3, 1), 20), Hamlet.EVENING, 1, 1);
        plant.startApplianceCycling();
        plant.startClouds();
        Premises house = plant.premises(new Id("house"));
        double lostKwh = 0;

        for (int step = 0; step < 432_000; step++) {
            Hamlet.genset(plant).requestRun(step % 100_000 < 20_000);
            plant.advance(ofMillis(200));
            double amperes = 1000
                    * Math.hypot(house.kw(), house.kvar())
                    / 3
                    / house.bus().voltageV();
            lostKwh += 3 * 0.3 * amperes * amperes / 1000 * 0.2 / 3_600;
        }

        double givenKwh = Hamlet.array(plant).exportKwh()
                + Hamlet.genset(plant).fuelUsedL() / 0.25
                + (0.5 - Hamlet.battery(plant).soc()) * 300;
        assertThat(lostKwh).isGreaterThan(0.01 * givenKwh);
        assertThat(house.importKwh() + lostKwh).isGreaterThan(150).isCloseTo(givenKwh, withinPercentage(0.1));
    }

    private static SimulatedPlant running(String site, double loadKw, double speed) {
        var plant = new SimulatedPlant(Hamlet.site(site), Hamlet.steady(loadKw, 0), Hamlet.EVENING, speed, 1);
        plant.sources(SimulatedGenset.class).forEach(genset -> genset.requestRun(true));
        // As a black start would, it takes the load in steps.
        for (int tenths = 0; tenths <= 10; tenths++) {
            plant.firstMicrogrid().scaleLoad(tenths / 10.0);
            plant.advance(ofMinutes(1));
        }
        return plant;
    }
}
