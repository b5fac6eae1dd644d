package org.jonaki.agent.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jonaki.agent.profile.DeviceAction;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Reading;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.time.NetworkTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviceDriverTest {
    private static final String THREE_PHASES = """
            format: 1
            title: A meter of my own
            kinds: [meter]
            verified: documents
            no_value: {int32: 0x7FFFFFFF}
            points:
              power_w: {at: [0, 2, 4], type: int32}
            samples:
              - {registers: {0: 0000 0064 0000 00C8 0000 012C}, reads: {power_w: 600}}
            """;

    @Test
    void oneMissingPhaseDoesNotVoidTheSumButAllOfThemDo() throws DeviceException {
        var meter = new FakeBus().hold(0, 0, 100, 0x7FFF, 0xFFFF, 0, 300);
        assertThat(own(meter).readings().valid(Quantity.POWER_W)).hasValue(400);

        meter.hold(0, 0x7FFF, 0xFFFF).hold(4, 0x7FFF, 0xFFFF);
        assertThat(own(meter).readings().get(Quantity.POWER_W)).isEqualTo(Reading.Missing.UNAVAILABLE);
    }

    @Test
    void refusesTheMegawattsOfAWrongWordOrderAndNamesTheCause() throws DeviceException {
        DeviceSample sample = own(new FakeBus().hold(0, 0xFF23, 0xFFFF, 0, 0, 0, 0));

        assertThat(sample.readings().get(Quantity.POWER_W)).isEqualTo(Reading.Missing.UNAVAILABLE);
        assertThat(sample.implausibility().orElseThrow())
                .contains("reads -14417921", "other way round it is -221", "word_order");
    }

    @Test
    void aReversedMeterHasItsSignAndCountersPutRight() throws DeviceException {
        FakeBus meter = FakeBus.eastron(230, -500).input(0x4A, FakeBus.words(7));

        Readings readings = new DeviceDriver(
                        meter,
                        new DeviceInstallation(ProfileLibrary.shipped("eastron-sdm230"), DeviceRole.METER, 1, 25, true))
                .read(NetworkTime.ZERO)
                .readings();

        assertThat(readings.valid(Quantity.POWER_W)).hasValue(500);
        assertThat(readings.valid(Quantity.IMPORT_WH)).hasValue(7_000);
        assertThat(readings.valid(Quantity.EXPORT_WH)).hasValue(0);
    }

    @Test
    void groupsItsReadsAndTakesTheCountersOnlyEveryFewSeconds() throws DeviceException {
        FakeBus meter = FakeBus.eastron(230, 500);
        DeviceDriver driver = meter.driver("eastron-sdm230", DeviceRole.METER, 25);

        for (long ms : List.of(0, 200, 5_000)) {
            driver.read(new NetworkTime(ms));
        }

        assertThat(meter.reads).containsExactly("0+32", "70+6", "0+14", "70+2", "0+32", "70+6");
    }

    @ParameterizedTest
    @CsvSource({"carlo-gavazzi-em340, 20", "eastron-sdm630, 60", "pzem-004t, 10", "abb-b2x, 8"})
    void asksForNoMoreAtOnceThanTheMakerAllows(String profile, int most) throws DeviceException {
        var meter = new FakeBus().input(0, new int[0x52]).hold(0x5000, new int[0xC00]);

        meter.sample(profile, DeviceRole.METER);

        assertThat(meter.reads).isNotEmpty().allMatch(read -> Integer.parseInt(read.replaceAll(".*\\+", "")) <= most);
    }

    @Test
    void asksASunnyIslandForFiveValuesAtATimeAndForEachInItsTurn() throws DeviceException {
        var island = new FakeBus().hold(30_000, new int[900]);
        DeviceDriver driver = island.driver("sma-sunny-island", DeviceRole.BATTERY, 6);
        driver.read(NetworkTime.ZERO);
        island.hold(30_598, 42).hold(30_846, 55);

        DeviceSample last = null;
        for (long ms : List.of(10_000, 20_000)) {
            island.reads.clear();
            last = driver.read(new NetworkTime(ms));
            assertThat(island.reads.stream()
                            .mapToInt(read -> Integer.parseInt(read.replaceAll(".*\\+", "")) / 2)
                            .sum())
                    .isLessThanOrEqualTo(5);
        }

        assertThat(last.readings().valid(Quantity.EXPORT_WH)).hasValue(42);
        assertThat(last.readings().valid(Quantity.SOC)).hasValue(0.55);
    }

    @Test
    void givesEachMakeOfBatteryInverterItsOwnSignForCharging() throws DeviceException {
        var island = new FakeBus();
        var victron = new FakeBus().hold(2_902, 3);

        island.driver("sma-sunny-island", DeviceRole.BATTERY, 6).execute(DeviceAction.LIMIT, -2_000, NetworkTime.ZERO);
        victron.driver("victron-gx", DeviceRole.BATTERY, 6).execute(DeviceAction.LIMIT, -2_000, NetworkTime.ZERO);
        victron.driver("victron-gx", DeviceRole.BATTERY, 6).execute(DeviceAction.LIMIT, -9_000, NetworkTime.ZERO);
        victron.hold(2_902, 1)
                .driver("victron-gx", DeviceRole.BATTERY, 6)
                .execute(DeviceAction.LIMIT, 0, NetworkTime.ZERO);

        assertThat(island.writes).containsExactly("40151=[0, 802]", "40149=[65535, 63536]");
        assertThat(victron.writes).containsExactly("37=[2000]", "37=[6000]");
    }

    @Test
    void ofProfilesWithTheSameRegistersAScanPrefersTheMoreSpecificAndThenTheCommoner() {
        assertThat(ProfileLibrary.inScanOrder())
                .map(DeviceProfile::name)
                .startsWith("sunspec")
                .containsSubsequence("eastron-sdm630", "eastron-sdm230", "eastron-sdm120", "pzem-004t", "pzem-016");
    }

    @Test
    void everyProfileInTheFolderIsFoundAndReadsItsSamples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("cpu-agent/src/main/resources/org/jonaki/agent/profile"))) {
            assertThat(files.map(file -> file.getFileName().toString().replace(".yaml", "")))
                    .containsExactlyInAnyOrderElementsOf(ProfileLibrary.names());
        }
        assertThat(ProfileLibrary.names())
                .allSatisfy(name -> assertThat(ProfileLibrary.parse(name, new TextFile(name, ProfileLibrary.text(name)))
                                .examples())
                        .isNotEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            power_w: 600 | power_w: 601 | my.yaml:9: an entry of samples gives power_w as 600, not 601
            int32} | in32} | my.yaml:7: points: power_w: type is "in32", which is not known. Did you mean int32?
            [0, 2, 4] | 70000 | an address is from 0 to 65535
            int32} | int32, otherwise: power_w} | power_w depends on itself
            power_w: {at | powr_w: {at | has no power_w
            0064 | 64 | words of four hex digits
            samples: | 'actions: {limit: [{set: power_w, to: 1}]}\nsamples:' | at one address can be written
            'samples:' | '  cap: {at: 9, type: uint16}\nactions: {limit: [{set: cap, to: watts, stored: true}]}\nsamples:' | it would wear out
            """)
    void refusesAProfileThatIsWrong(String right, String wrong, String error) {
        assertThatThrownBy(
                        () -> ProfileLibrary.parse("my", new TextFile("my.yaml", THREE_PHASES.replace(right, wrong))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(error);
    }

    private static DeviceSample own(FakeBus bus) throws DeviceException {
        return new DeviceDriver(
                        bus,
                        new DeviceInstallation(
                                ProfileLibrary.parse("my", new TextFile("my.yaml", THREE_PHASES)),
                                DeviceRole.METER,
                                1,
                                10,
                                false))
                .read(NetworkTime.ZERO);
    }
}
