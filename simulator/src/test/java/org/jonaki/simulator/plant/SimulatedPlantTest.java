package org.jonaki.simulator.plant;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jonaki.simulator.Hamlet.array;
import static org.jonaki.simulator.Hamlet.battery;
import static org.jonaki.simulator.Hamlet.genset;
import static org.jonaki.simulator.Hamlet.plant;

import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.Hamlet;
import org.junit.jupiter.api.Test;

class SimulatedPlantTest {

    @Test
    void theLoadFollowsTheSeriesRowByRow() {
        var series = new Series(Hamlet.EVENING, ofHours(1), new double[] {12, 7}, new double[] {0, 0});
        var plant = new SimulatedPlant(Hamlet.SITE, series, Hamlet.EVENING, 1, 1);

        plant.advance(ofMinutes(59));
        assertThat(plant.firstMicrogrid().loadKw()).isCloseTo(12, within(1e-9));
        plant.advance(ofMinutes(2));
        assertThat(plant.firstMicrogrid().loadKw()).isCloseTo(7, within(1e-9));
    }

    @Test
    void theBatteryLosesWhatItGivesAndALittleMore() {
        SimulatedPlant plant = plant(19, 0);
        battery(plant).setSoc(0.5);

        plant.advance(ofHours(1));

        // 19 kWh at 95 % takes 20 of the 70 kWh stored.
        assertThat(battery(plant).soc() * 140).isCloseTo(50, within(0.01));
        assertThat(Hamlet.SITE.cpus().stream()
                        .mapToDouble(cpu -> plant.premises(cpu.id()).importKwh())
                        .sum())
                .isCloseTo(19, within(0.01));
    }

    @Test
    void spareSunChargesTheBattery() {
        SimulatedPlant plant = plant(12, 0.5);
        battery(plant).setSoc(0.5);

        plant.advance(ofHours(1));

        assertThat(battery(plant).soc() * 140).isCloseTo(70 + (22 - 12) * 0.95, within(0.01));
    }

    @Test
    void sunThatNothingCanTakeIsPushedBackByARisingFrequency() {
        SimulatedPlant plant = plant(11, 1);
        battery(plant).setSoc(1);

        plant.advance(ofSeconds(3));

        assertThat(array(plant).kw()).isCloseTo(10, within(1e-6));
        assertThat(plant.mainBus().frequencyHz()).isGreaterThan(50.5);
    }

    @Test
    void anOpenRelayTakesOnlyItsOwnLoadOff() {
        SimulatedPlant plant = plant(20, 0);
        Premises house = plant.premises(new Id("house-2"));
        double houseKw = house.kw();

        house.setRelay(Hamlet.FANS, false);
        house.setRelay(Hamlet.LIGHTING, false);
        plant.advance(ofMillis(1));

        assertThat(house.kw()).isZero();
        assertThat(plant.firstMicrogrid().loadKw()).isCloseTo(20 - houseKw, within(1e-3));
        assertThat(plant.firstMicrogrid().servedShare(Hamlet.FANS)).isEqualTo(0.5);
    }

    @Test
    void aGensetWarmsUpBeforeItTakesWhatTheBatteryLeaves() {
        SimulatedPlant plant = plant(20, 0);
        battery(plant).setLimitKw(-5);
        genset(plant).requestRun(true);

        plant.advance(ofSeconds(25));
        assertThat(genset(plant).kw()).isZero();
        assertThat(battery(plant).kw()).isCloseTo(20, within(1e-6));

        plant.advance(ofSeconds(40));
        assertThat(genset(plant).kw()).isCloseTo(25, within(1e-3));
        assertThat(battery(plant).kw()).isCloseTo(-5, within(1e-3));
    }

    @Test
    void aTrippedGensetStaysDownUntilItIsReset() {
        SimulatedPlant plant = plant(20, 0);
        genset(plant).requestRun(true);
        genset(plant).trip();

        plant.advance(ofMinutes(5));
        assertThat(genset(plant).state()).isEqualTo(SimulatedGenset.RunState.TRIPPED);

        genset(plant).reset();
        plant.advance(ofMinutes(1));
        assertThat(genset(plant).state()).isEqualTo(SimulatedGenset.RunState.ON_LOAD);
    }

    @Test
    void aGensetThatWillNotFireGivesUpAndTrips() {
        SimulatedPlant plant = plant(20, 0);
        genset(plant).setDefect(SimulatedGenset.Defect.NO_START, true);
        genset(plant).requestRun(true);

        plant.advance(ofSeconds(44));
        assertThat(genset(plant).state()).isEqualTo(SimulatedGenset.RunState.CRANKING);
        plant.advance(ofSeconds(2));
        assertThat(genset(plant).state()).isEqualTo(SimulatedGenset.RunState.TRIPPED);
    }

    @Test
    void aGensetRunsDryAndIsRefuelledOnItsDay() {
        Site site = Hamlet.site("""
                sources: [{id: genset, kind: genset, rated_kw: 20, fuel: {idle_per_rated_kwh: 0.1, per_kwh: 0.2}, tank: {capacity_l: 8, refill_days: [mon]}}]
                cpus: [{id: house, categories: [lighting], sources: [genset]}]
                """);
        var sunday = new SimulatedPlant(site, Hamlet.steady(10, 0), Hamlet.EVENING, 60, 1);
        genset(sunday).requestRun(true);

        sunday.advance(ofHours(1));
        assertThat(genset(sunday).fuelLevel()).isCloseTo(0.5, within(0.01));
        sunday.advance(ofMinutes(65));
        assertThat(genset(sunday).state()).isEqualTo(SimulatedGenset.RunState.TRIPPED);
        sunday.advance(ofHours(3));
        assertThat(genset(sunday).fuelLevel()).isEqualTo(1);
    }

    @Test
    void chargingTapersOverTheLastTwentieth() {
        SimulatedPlant plant = plant(0, 1);
        battery(plant).setSoc(0.99);

        plant.advance(ofSeconds(1));

        assertThat(battery(plant).kw()).isCloseTo(-70 * 0.2, within(0.1));
    }

    @Test
    void anEmptyBatteryBlacksTheVillageOutUntilAGensetRuns() {
        SimulatedPlant plant = plant(20, 0);
        battery(plant).setSoc(0.11);

        plant.advance(ofMinutes(10));
        assertThat(plant.mainBus().isLive()).isFalse();
        assertThat(plant.firstMicrogrid().servedShare(Hamlet.CRITICAL)).isZero();

        plant.firstMicrogrid().scaleLoad(0.4);
        genset(plant).requestRun(true);
        plant.advance(ofMinutes(1));
        assertThat(plant.firstMicrogrid().servedShare(Hamlet.CRITICAL)).isEqualTo(1);
    }

    @Test
    void anOverloadTripsTheSourceWithinSeconds() {
        var series = new Series(Hamlet.EVENING, ofMinutes(1), new double[] {20, 98}, new double[] {0, 0});
        var plant = new SimulatedPlant(Hamlet.SITE, series, Hamlet.EVENING, 1, 1);

        // 40 % over, for the 12.5 s that add up to its limit.
        plant.advance(ofSeconds(72));
        assertThat(plant.mainBus().isLive()).isTrue();

        plant.advance(ofSeconds(1));
        assertThat(plant.mainBus().blackouts()).isEqualTo(1);
    }
}
