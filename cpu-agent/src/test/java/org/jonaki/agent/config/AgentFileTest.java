package org.jonaki.agent.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jonaki.agent.AgentConfigs;
import org.jonaki.agent.device.ProfileLibrary;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.input.TextFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgentFileTest {
    private static final Path HOUSE = Path.of("examples/agents/house.yaml");
    private static final Path CLINIC = Path.of("examples/agents/clinic.yaml");

    @Test
    void readsTheExamples() {
        AgentConfig house = AgentFile.read(HOUSE);

        assertThat(house.devices())
                .extracting(DeviceConfig::describe)
                .containsExactly("meter at /dev/ttyUSB0, unit 1", "roof-01 at 192.168.1.21:502, unit 126");
        assertThat(house.relays()).extracting(RelayConfig::stage).containsExactly(3, 3, 2, 1, 1);
        assertThat(house.relays().get(0).coil()).isEqualTo(new OutputPin(17, true, OutputPin.SafeState.HOLD));
        assertThat(AgentFile.read(CLINIC).contactor().orElseThrow().syncPermit())
                .isPresent();
        assertThat(AgentFile.read(Path.of("examples/agents/power-house.yaml")).devices(DeviceRole::isDispatchable))
                .hasSize(2);
    }

    @Test
    void scalesItsProtectionToTheNominalSupplyAndTakesSettingsInItsPlace() {
        AgentConfig config = AgentConfigs.of(
                "frequency_hz: 60\nvoltage_v: 120\nprotection: {voltage_stages: [], under_frequency: {below: 55, after: 1s}}");

        assertThat(config.protection().thresholds())
                .extracting(one -> Range.plain(one.value()))
                .containsExactly("58.2", "57.6", "57", "55", "64.8", "84", "138");
    }

    @Test
    void takesAProfileOfTheUsersOwnFromBesideTheFile(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("mine.yaml"), ProfileLibrary.text("abb-b2x"));
        Path file = Files.writeString(
                folder.resolve("agent.yaml"), Files.readString(HOUSE).replace("eastron-sdm230", "mine.yaml"));

        assertThat(AgentFile.read(file)
                        .devices()
                        .get(0)
                        .installation()
                        .profile()
                        .title())
                .startsWith("ABB");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            eastron-sdm230 | eastron-sdm23 | a.yaml:6: meter: profile is "eastron-sdm23", but that profile is not known. Did you mean eastron-sdm230?
            eastron-sdm230 | gone.yaml | profile cannot be used: gone.yaml: no such file
            kind: pv | kind: genset | a.yaml:9: source "roof-01": profile is sunspec, which cannot be a genset
            tcp: "192.168.1.21:502", unit: 126 | serial: /dev/ttyUSB0, unit: 1 | unit is 1, which another device at /dev/ttyUSB0
            tcp: "192.168.1.21:502" | serial: /dev/ttyUSB0, baud: 2400 | All on one line must agree
            baud: 9600 | tcp: host | give one of tcp, rtu_tcp and serial
            21:502 | 21:70000 | must be HOST:PORT
            pin: 27 | pin: 17 | pin is 17, which is already in use
            category: tv | category: fans | repeats the id "fans"
            cpu: house-01 | 'fallback: {genset_start_soc: 0.7}\ncpu: x' | genset_stop_soc must be above genset_start_soc
            cpu: house-01 | 'protection: {frequency_stages: [{below: 49.5}]}\ncpu: x' | below is 49.5, but must be between 25 and 48.8 Hz, outside enter_service
            cpu: house-01 | 'protection: {enter_service: {min_hz: 48}}\ncpu: x' | Give frequency_stages too
            cpu: house-01 | 'protection: {voltage_stages: [{below: 180}, {below: 190}]}\ncpu: x' | each lower than the one before
            cpu: house-01 | 'contactor: {close: 1, feedback: 2}\ncpu: x' | it needs a line_meter
            cpu: house-01 | 'forms_grid: true\ncpu: x' | no battery or genset to form it
            """)
    void namesThePlaceAndCauseOfAMistake(String right, String wrong, String error) throws IOException {
        assertRefused(Files.readString(HOUSE).replace(right, wrong), error);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            'form:' | '# form:' | give form if there is a battery
            'close: 5' | 'close: {pin: 5, safe: on}' | cannot have safe: on
            'cpu: clinic' | 'forms_grid: true\ncpu: x' | give energise if forms_grid is true
            'line_meter: {profile: eastron-sdm230' | 'line_meter: {profile: pzem-016' | cannot tell import from export
            """)
    void refusesAContactorThatItCouldNotWorkSafely(String right, String wrong, String error) throws IOException {
        assertRefused(Files.readString(CLINIC).replace(right, wrong), error);
    }

    private static void assertRefused(String yaml, String error) {
        assertThatThrownBy(() -> AgentFile.parse(new TextFile("a.yaml", yaml), Path.of("")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(error);
    }
}
