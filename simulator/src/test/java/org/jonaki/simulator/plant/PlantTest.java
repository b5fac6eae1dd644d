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

import org.jonaki.model.series.Series;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.Hamlet;
import org.junit.jupiter.api.Test;

class PlantTest {
    private static Plant plant(double loadKw, double pvKwPerKwp) {
        return new Plant(Hamlet.SITE, Hamlet.steady(loadKw, pvKwPerKwp), Hamlet.EVENING);
    }

    @Test
    void theLoadFollowsTheSeriesRowByRow() {
        var series = new Series(Hamlet.EVENING, ofHours(1), new double[] {12, 7}, new double[] {0, 0});
        var plant = new Plant(Hamlet.SITE, series, Hamlet.EVENING);

        plant.advance(ofMinutes(59));
        assertThat(plant.loadKw()).isCloseTo(12, within(1e-9));
        plant.advance(ofMinutes(2));
        assertThat(plant.loadKw()).isCloseTo(7, within(1e-9));
    }

    @Test
    void theBatteryLosesWhatItGivesAndALittleMore() {
        Plant plant = plant(19, 0);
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
        Plant plant = plant(12, 0.5);
        battery(plant).setSoc(0.5);

        plant.advance(ofHours(1));

        assertThat(battery(plant).soc() * 140).isCloseTo(70 + (22 - 12) * 0.95, within(0.01));
    }

    @Test
    void sunThatNothingCanTakeIsPushedBackByARisingFrequency() {
        Plant plant = plant(11, 1);
        battery(plant).setSoc(1);

        plant.advance(ofSeconds(1));

        assertThat(array(plant).kw()).isCloseTo(10, within(1e-6));
        assertThat(plant.busbar().frequencyHz()).isGreaterThan(50.5);
    }

    @Test
    void anOpenRelayTakesOnlyItsOwnLoadOff() {
        Plant plant = plant(20, 0);
        Premises house = plant.premises(new Id("house-2"));
        double houseKw = house.kw();

        house.setRelay(Hamlet.FANS, false);
        house.setRelay(Hamlet.LIGHTING, false);
        plant.advance(ofMillis(1));

        assertThat(house.kw()).isZero();
        assertThat(plant.loadKw()).isCloseTo(20 - houseKw, within(1e-3));
        assertThat(plant.served(Hamlet.FANS)).isEqualTo(0.5);
    }

    @Test
    void aGensetWarmsUpBeforeItTakesWhatTheBatteryLeaves() {
        Plant plant = plant(20, 0);
        battery(plant).limitTo(-5);
        genset(plant).request(true);

        plant.advance(ofSeconds(25));
        assertThat(genset(plant).kw()).isZero();
        assertThat(battery(plant).kw()).isCloseTo(20, within(1e-6));

        plant.advance(ofSeconds(20));
        assertThat(genset(plant).kw()).isCloseTo(25, within(1e-6));
        assertThat(battery(plant).kw()).isCloseTo(-5, within(1e-6));
    }

    @Test
    void aTrippedGensetStaysDownUntilItIsReset() {
        Plant plant = plant(20, 0);
        genset(plant).request(true);
        genset(plant).trip();

        plant.advance(ofMinutes(5));
        assertThat(genset(plant).stage()).isEqualTo(Engine.Stage.TRIPPED);

        genset(plant).reset();
        plant.advance(ofMinutes(1));
        assertThat(genset(plant).stage()).isEqualTo(Engine.Stage.ON_LOAD);
    }

    @Test
    void anEmptyBatteryBlacksTheVillageOutUntilAGensetRuns() {
        Plant plant = plant(20, 0);
        battery(plant).setSoc(0.11);

        plant.advance(ofMinutes(10));
        assertThat(plant.busbar().isLive()).isFalse();
        assertThat(plant.served(Hamlet.CRITICAL)).isZero();

        genset(plant).request(true);
        plant.advance(ofMinutes(1));
        assertThat(plant.served(Hamlet.CRITICAL)).isEqualTo(1);
    }

    @Test
    void anOverloadIsBorneForSecondsOnly() {
        var series = new Series(Hamlet.EVENING, ofMinutes(1), new double[] {20, 90}, new double[] {0, 0});
        var plant = new Plant(Hamlet.SITE, series, Hamlet.EVENING);

        plant.advance(ofSeconds(65));
        assertThat(plant.busbar().frequencyHz()).isBetween(48.0, 49.5);

        plant.advance(ofSeconds(15));
        assertThat(plant.busbar().blackouts()).isEqualTo(1);
    }
}
