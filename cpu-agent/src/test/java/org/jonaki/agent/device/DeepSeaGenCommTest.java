package org.jonaki.agent.device;

import static org.assertj.core.api.Assertions.assertThat;

import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Reading;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.SourceState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeepSeaGenCommTest {
    private final Driver driver = new DeepSeaGenComm();
    private final FakeRegisters genset = new FakeRegisters()
            .hold(772, 1, 0, 0)
            .hold(1027, 64, 0, 0, 1500, 501, 0, 2304)
            .hold(1408, 3)
            .hold(1536, 1, 4464)
            .hold(1800, 0, 123);

    @Test
    void scalesItsInstruments() throws DeviceException {
        assertThat(driver.read(genset).readings())
                .isEqualTo(Readings.NONE
                        .with(Quantity.POWER_W, 70_000)
                        .with(Quantity.VOLTAGE_V, 230.4)
                        .with(Quantity.FREQUENCY_HZ, 50.1)
                        .with(Quantity.EXPORT_WH, 12_300)
                        .with(Quantity.FUEL_LEVEL, 0.64));
    }

    @Test
    void takesSenderFaultsForNoValue() throws DeviceException {
        Readings readings = driver.read(genset.hold(1027, 0xFFF8).hold(1536, 0x7FFF, 0xFFFC))
                .readings();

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
        "2, 0, 3, MANUAL",
        "0, 0, 0, MANUAL"
    })
    void tellsItsState(int mode, int flags, int engine, SourceState state) throws DeviceException {
        assertThat(driver.read(genset.hold(772, mode, 0, flags).hold(1408, engine))
                        .state())
                .isEqualTo(state);
    }

    @Test
    void goesByEngineSpeedOnAModelWithNoStateRegister() throws DeviceException {
        assertThat(driver.read(genset.without(1408).hold(1030, 0)).state()).isEqualTo(SourceState.STOPPED);
    }

    @Test
    void writesEachKeyTogetherWithItsComplement() throws DeviceException {
        driver.run(genset, true);
        driver.run(genset, false);

        assertThat(genset.writes).containsExactly("4104=[35732, 29803]", "4104=[35733, 29802]");
    }

    @Test
    void asksNoRunOfAGensetThatSomeoneHasTakenOutOfAuto() throws DeviceException {
        driver.run(genset.hold(772, 0), true);

        assertThat(genset.writes).isEmpty();
    }
}
