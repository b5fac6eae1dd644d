package org.jonaki.agent.device;

import static org.assertj.core.api.Assertions.assertThat;

import org.jonaki.agent.profile.Action;
import org.jonaki.agent.profile.Role;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Reading;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.Moment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GensetsTest {
    private final FakeBus deepSea = new FakeBus()
            .hold(772, 1, 0, 0)
            .hold(1027, 64, 0, 0, 1500, 501, 0, 2304)
            .hold(1408, 3)
            .hold(1536, 1, 4464)
            .hold(1800, 0, 123);
    private final Driver driver = deepSea.driver("deep-sea-gencomm", Role.GENSET, 100);

    @Test
    void takesSenderFaultsForNoValue() throws DeviceException {
        deepSea.hold(1027, 0xFFF8).hold(1536, 0x7FFF, 0xFFFC);

        Readings readings = driver.read(Moment.ZERO).readings();

        assertThat(readings.get(Quantity.FUEL_LEVEL)).isEqualTo(Reading.Missing.UNAVAILABLE);
        assertThat(readings.get(Quantity.POWER_W)).isEqualTo(Reading.Missing.UNAVAILABLE);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0, 0, STOPPED",
        "1, 0, 2, STARTING",
        "1, 0x0400, 3, RUNNING",
        "1, 0, 4, STOPPING",
        "1, 0, 15, RUNNING",
        "1, 0x1000, 0, FAULT",
        "1, 0x0800, 4, FAULT",
        "1, 0xFFFF, 3, RUNNING",
        "2, 0, 3, MANUAL",
        "0, 0, 0, MANUAL"
    })
    void tellsItsState(int mode, int flags, int engine, SourceState state) throws DeviceException {
        deepSea.hold(772, mode, 0, flags).hold(1408, engine);

        assertThat(driver.read(Moment.ZERO).state()).isEqualTo(state);
    }

    @Test
    void copesWithAModelThatLacksRegistersEvenInsideARead() throws DeviceException {
        deepSea.without(1408).without(1028).without(773).hold(1030, 0);

        Sample sample = driver.read(Moment.ZERO);

        assertThat(sample.state()).isEqualTo(SourceState.STOPPED);
        assertThat(sample.readings().valid(Quantity.FUEL_LEVEL)).hasValue(0.64);
        assertThat(sample.readings().valid(Quantity.VOLTAGE_V)).hasValue(230.4);
    }

    @Test
    void writesEachKeyTogetherWithItsComplementAndAsksNoRunOutOfAuto() throws DeviceException {
        driver.carryOut(Action.START, 0, Moment.ZERO);
        deepSea.hold(772, 0);
        driver.carryOut(Action.START, 0, Moment.ZERO);
        driver.carryOut(Action.STOP, 0, Moment.ZERO);

        assertThat(deepSea.writes).containsExactly("4104=[35732, 29803]", "4104=[35733, 29802]");
    }

    @Test
    void startsAComApByItsCoilOnlyInAuto() throws DeviceException {
        var comAp = new FakeBus().hold(1382, 2);
        Driver intelilite = comAp.driver("comap-intelilite4", Role.GENSET, 30);

        intelilite.carryOut(Action.START, 0, Moment.ZERO);
        comAp.hold(1382, 1);
        intelilite.carryOut(Action.START, 0, Moment.ZERO);
        intelilite.carryOut(Action.STOP, 0, Moment.ZERO);

        assertThat(comAp.writes).containsExactly("coil 4700=[1]", "coil 4700=[0]");
    }
}
