package org.jonaki.agent.device;

import static org.assertj.core.api.Assertions.assertThat;

import org.jonaki.agent.profile.DeviceAction;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Reading;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;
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
    private final DeviceDriver driver = deepSea.driver("deep-sea-gencomm", DeviceRole.GENSET, 100);

    @Test
    void takesSenderFaultsForNoValue() throws DeviceException {
        deepSea.hold(1027, 0xFFF8).hold(1536, 0x7FFF, 0xFFFC);

        Readings readings = driver.read(NetworkTime.ZERO).readings();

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

        assertThat(driver.read(NetworkTime.ZERO).state()).isEqualTo(state);
    }

    @Test
    void copesWithAModelThatLacksRegistersEvenInsideARead() throws DeviceException {
        deepSea.without(1408).without(1028).without(773).hold(1030, 0);

        DeviceSample sample = driver.read(NetworkTime.ZERO);

        assertThat(sample.state()).isEqualTo(SourceState.STOPPED);
        assertThat(sample.readings().valid(Quantity.FUEL_LEVEL)).hasValue(0.64);
        assertThat(sample.readings().valid(Quantity.VOLTAGE_V)).hasValue(230.4);
    }

    @Test
    void writesEachKeyTogetherWithItsComplementAndAsksNoRunOutOfAuto() throws DeviceException {
        driver.execute(DeviceAction.START, 0, NetworkTime.ZERO);
        deepSea.hold(772, 0);
        driver.execute(DeviceAction.START, 0, NetworkTime.ZERO);
        driver.execute(DeviceAction.STOP, 0, NetworkTime.ZERO);

        assertThat(deepSea.writes).containsExactly("4104=[35732, 29803]", "4104=[35733, 29802]");
    }

    @Test
    void startsAComApByItsCoilOnlyInAuto() throws DeviceException {
        var comAp = new FakeBus().hold(1382, 2);
        DeviceDriver intelilite = comAp.driver("comap-intelilite4", DeviceRole.GENSET, 30);

        intelilite.execute(DeviceAction.START, 0, NetworkTime.ZERO);
        comAp.hold(1382, 1);
        intelilite.execute(DeviceAction.START, 0, NetworkTime.ZERO);
        intelilite.execute(DeviceAction.STOP, 0, NetworkTime.ZERO);

        assertThat(comAp.writes).containsExactly("coil 4700=[1]", "coil 4700=[0]");
    }
}
