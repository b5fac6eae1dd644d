package org.jonaki.agent.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.jonaki.protocol.Quantity;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EastronSdm230Test {
    /** The values are those published beside the dump. */
    @ParameterizedTest
    @CsvSource({
        "VOLTAGE_V, 236.314", "CURRENT_A, 0.030", "POWER_W, 5.346", "REACTIVE_VAR, -5.042",
        "POWER_FACTOR, 0.728", "FREQUENCY_HZ, 49.951", "IMPORT_WH, 291627", "EXPORT_WH, 0"
    })
    void decodesTheDumpOfARealMeter(Quantity quantity, double published) throws Exception {
        Sample sample = new EastronSdm230().read(FakeRegisters.dump("eastron-sdm230"));

        assertThat(sample.readings().valid(quantity)).hasValueCloseTo(published, within(0.0005));
    }
}
