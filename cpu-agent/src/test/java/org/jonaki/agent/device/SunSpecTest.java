package org.jonaki.agent.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Reading;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.SourceState;
import org.jonaki.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SunSpecTest {
    private static final int CONTROLS = 40_343;
    private static final int STORAGE = 40_369;

    @ParameterizedTest
    @EnumSource
    void everyPointIsWhereTheOfficialDefinitionPutsIt(SunSpecPoint point) throws IOException {
        Path file = Needs.shared("devices/sunspec-models/model_" + point.model + ".json");
        var offsets = new HashMap<String, Integer>();
        int offset = 0;
        for (JsonNode defined : new ObjectMapper().readTree(file.toFile()).at("/group/points")) {
            offsets.put(defined.get("name").asText(), offset);
            offset += defined.get("size").asInt();
        }

        assertThat(offsets).containsEntry(point.name(), point.offset);
    }

    @Test
    void decodesARealInverterByDay() throws Exception {
        Sample sample = new SunSpecPv(3.68).read(FakeRegisters.dump("sma-sunnyboy36-day"));

        assertThat(sample.state()).isEqualTo(SourceState.RUNNING);
        assertThat(sample.readings().valid(Quantity.POWER_W)).hasValue(3680);
        assertThat(sample.readings().valid(Quantity.CURRENT_A)).hasValue(15.1);
        assertThat(sample.readings().valid(Quantity.VOLTAGE_V)).hasValue(244.0);
        assertThat(sample.readings().valid(Quantity.FREQUENCY_HZ)).hasValue(49.99);
        assertThat(sample.readings().valid(Quantity.EXPORT_WH)).hasValue(30_388_530);
    }

    @Test
    void makesUpNoZeroForARealInverterAtNight() throws Exception {
        Sample sample = new SunSpecPv(3.68).read(FakeRegisters.dump("sma-sunnyboy36-night"));

        assertThat(sample.state()).isEqualTo(SourceState.UNKNOWN);
        assertThat(sample.readings().get(Quantity.POWER_W)).isEqualTo(Reading.Missing.UNAVAILABLE);
        assertThat(sample.readings().get(Quantity.FREQUENCY_HZ)).isEqualTo(Reading.Missing.UNAVAILABLE);
        assertThat(sample.readings().valid(Quantity.EXPORT_WH)).hasValue(30_847_780);
    }

    @Test
    void takesACounterOfAllOnesForNoValueAndCopesWithARefusedEndMarker() throws Exception {
        var inverter = FakeRegisters.dump("sma-sunnyboy36-day")
                .hold(40_185 + 24, 0xFFFF, 0xFFFF)
                .without(40_875);

        Readings readings = new SunSpecPv(3.68).read(inverter).readings();

        assertThat(readings.get(Quantity.EXPORT_WH)).isEqualTo(Reading.Missing.UNAVAILABLE);
        assertThat(readings.valid(Quantity.POWER_W)).hasValue(3680);
    }

    @Test
    void curtailsAnSmaWithoutWritingTheSwitchThatWearsItsFlash() throws Exception {
        var inverter = FakeRegisters.dump("sma-sunnyboy36-day");
        var driver = new SunSpecPv(3.68);

        driver.limit(inverter, 1_840);
        driver.limit(inverter, 0);
        driver.limit(inverter, 9_000);
        driver.liftLimit(inverter);

        assertThat(inverter.writes).containsExactly("40348=[5000]", "40348=[100]", "40348=[10000]", "40348=[10000]");
    }

    @Test
    void writesNothingToAModelThatHasMoved() throws Exception {
        var inverter = FakeRegisters.dump("sma-sunnyboy36-day");
        var driver = new SunSpecPv(3.68);
        driver.read(inverter);
        inverter.hold(CONTROLS, 126);

        assertThatThrownBy(() -> driver.limit(inverter, 1_000)).hasMessageContaining("no SunSpec model 123");
        assertThat(inverter.writes).isEmpty();
    }

    @Test
    void forcesAChargeWithANegativeDischargeRateWithinTheBatterysRating() throws Exception {
        var battery = FakeRegisters.dump("sma-sunnyboy36-day")
                .hold(STORAGE + 2, new int[24])
                .hold(STORAGE + 2, 5_000);
        var driver = new SunSpecBattery();

        driver.limit(battery, -2_000);
        driver.limit(battery, -9_000);
        driver.liftLimit(battery);

        assertThat(battery.writes)
                .containsExactly("40384=[60]", "40386=[1]", "40381=[65496]", "40374=[2]", "40381=[65436]", "40374=[0]");
    }

    @Test
    void findsNoChargeAndSetsNoRateOnAnInverterThatOnlyListsStorage() throws Exception {
        var inverter = FakeRegisters.dump("sma-sunnyboy36-day");

        assertThat(new SunSpecBattery().read(inverter).readings().get(Quantity.SOC))
                .isEqualTo(Reading.Missing.UNAVAILABLE);
        assertThatThrownBy(() -> new SunSpecBattery().limit(inverter, 100)).hasMessageContaining("no usable scale");
    }

    @Test
    void saysWhenADeviceIsNotSunSpec() {
        assertThatThrownBy(() -> new SunSpecPv(1).read(new FakeRegisters())).hasMessageContaining("no SunSpec device");
    }
}
