package org.jonaki.agent.device;

import static java.time.Duration.ofDays;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.stream.Stream;
import org.jonaki.agent.profile.DeviceAction;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.agent.profile.RegisterMap;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Reading;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SunSpecTest {
    private static final int INVERTER = 40_185;
    private static final int CONTROLS = 40_343;
    private static final int STORAGE = 40_369;
    private static final NetworkTime NOW = NetworkTime.ZERO;

    static Stream<Integer> models() {
        return ProfileLibrary.shipped("sunspec").maps().stream().flatMap(map -> map.models().stream());
    }

    @ParameterizedTest
    @MethodSource("models")
    void everyPointHasTheOfficialPlaceTypeAndScaleFactor(int model) throws IOException {
        var official = new ArrayList<String>();
        int offset = 0;
        for (JsonNode point : new ObjectMapper()
                .readTree(Needs.shared("devices/sunspec-models/model_" + model + ".json")
                        .toFile())
                .at("/group/points")) {
            String type = point.get("type").asText().replace("sunssf", "int16").replaceAll("acc|enum|bitfield", "uint");
            official.add(String.join(
                    " ",
                    point.get("name").asText(),
                    "" + offset,
                    type,
                    point.path("sf").asText()));
            offset += point.get("size").asInt();
        }
        RegisterMap map = ProfileLibrary.shipped("sunspec").maps().stream()
                .filter(one -> one.models().contains(model))
                .findFirst()
                .orElseThrow();

        assertThat(map.points().values())
                .map(point -> String.join(
                        " ",
                        point.label(),
                        "" + point.location().addresses().get(0),
                        Spelling.word(point.location().encoding()),
                        point.scaleFactor().orElse("")))
                .isSubsetOf(official);
    }

    @Test
    void takesACounterOfAllOnesForNoValueAndCopesWithARefusedEndMarker() throws Exception {
        Readings readings = sma().hold(INVERTER + 24, 0xFFFF, 0xFFFF)
                .without(40_875)
                .sample("sunspec", DeviceRole.PV)
                .readings();

        assertThat(readings.get(Quantity.EXPORT_WH)).isEqualTo(Reading.Missing.UNAVAILABLE);
        assertThat(readings.valid(Quantity.POWER_W)).hasValue(3680);
    }

    @Test
    void readsValuesAndTheirScaleFactorsInOneRequest() throws Exception {
        FakeBus inverter = sma();
        DeviceDriver driver = inverter.driver("sunspec", DeviceRole.PV, 3.68);
        driver.read(NOW);
        inverter.reads.clear();

        driver.read(NOW);

        assertThat(inverter.reads).containsExactly(INVERTER + "+39");
    }

    /** As SolarEdge lays it out: a short model 1, an inverter, another model 1, and a meter. */
    @Test
    void findsAMeterBehindAnInverterInOneChain() throws Exception {
        var chain = new FakeBus()
                .hold(40_000, new int[297])
                .hold(40_000, 0x5375, 0x6E53, 1, 65)
                .hold(40_069, 103, 50)
                .hold(40_083, 25_000, 0xFFFF)
                .hold(40_121, 1, 65)
                .hold(40_188, 203, 105)
                .hold(40_206, 0xFF38)
                .hold(40_295, 0xFFFF, 0);

        assertThat(chain.sample("sunspec", DeviceRole.PV).readings().valid(Quantity.POWER_W))
                .hasValue(2_500);
        assertThat(chain.sample("sunspec", DeviceRole.METER).readings().valid(Quantity.POWER_W))
                .hasValue(-200);
    }

    @Test
    void curtailsAnSmaWithoutWritingTheSwitchThatWearsItsFlash() throws Exception {
        FakeBus inverter = sma();
        DeviceDriver driver = inverter.driver("sunspec", DeviceRole.PV, 3.68);

        driver.execute(DeviceAction.LIMIT, 1_840, NOW);
        driver.execute(DeviceAction.LIMIT, 0, NOW);
        driver.execute(DeviceAction.LIMIT, 9_000, NOW);
        driver.execute(DeviceAction.LIFT, 0, NOW);

        assertThat(inverter.writes).containsExactly("40348=[5000]", "40348=[100]", "40348=[10000]", "40348=[10000]");
    }

    @Test
    void stopsWritingAStoredSettingThatNeverHolds() throws Exception {
        FakeBus inverter = sma().hold(CONTROLS + 9, 0);
        inverter.forgetful = true;
        DeviceDriver driver = inverter.driver("sunspec", DeviceRole.PV, 3.68);

        for (long ms = 0; ms < ofDays(1).toMillis(); ms += 15_000) {
            driver.execute(DeviceAction.LIMIT, 1_840, new NetworkTime(ms));
        }

        assertThat(inverter.writes).filteredOn("40352=[1]"::equals).hasSize(12);
        assertThat(inverter.writes).filteredOn("40348=[5000]"::equals).hasSize(5_760);
    }

    @Test
    void limitsA700SeriesInverterWithItsRevertTimer() throws Exception {
        var inverter = new FakeBus()
                .hold(0, new int[226])
                .hold(0, 0x5375, 0x6E53, 701, 153)
                .hold(157, 704, 65)
                .hold(157 + 17, 1)
                .hold(157 + 54, 0xFFFF)
                .hold(224, 0xFFFF);

        inverter.driver("sunspec", DeviceRole.PV, 10).execute(DeviceAction.LIMIT, 2_500, NOW);

        assertThat(inverter.writes).containsExactly("174=[0]", "175=[0, 60]", "172=[250]", "171=[1]");
    }

    @Test
    void writesNothingToAModelThatHasMoved() throws Exception {
        FakeBus inverter = sma();
        DeviceDriver driver = inverter.driver("sunspec", DeviceRole.PV, 3.68);
        driver.read(NOW);
        inverter.hold(CONTROLS, 126);

        assertThatThrownBy(() -> driver.execute(DeviceAction.LIMIT, 1_000, NOW))
                .hasMessageContaining("123 is no longer");
        assertThat(driver.execute(DeviceAction.LIMIT, 1_000, NOW)).isFalse();
        assertThat(inverter.writes).isEmpty();
    }

    @Test
    void forcesAChargeWithANegativeDischargeRateWithinTheBatterysRating() throws Exception {
        FakeBus battery = sma().hold(STORAGE + 2, new int[24]).hold(STORAGE + 2, 5_000);
        DeviceDriver driver = battery.driver("sunspec", DeviceRole.BATTERY, 5);

        driver.execute(DeviceAction.LIMIT, -2_000, NOW);
        driver.execute(DeviceAction.LIMIT, -9_000, NOW);
        driver.execute(DeviceAction.LIFT, 0, NOW);

        assertThat(battery.writes)
                .containsExactly("40384=[60]", "40386=[1]", "40381=[65496]", "40374=[2]", "40381=[65436]", "40374=[0]");
    }

    @Test
    void findsNoChargeAndSetsNoRateOnAnInverterThatOnlyListsStorage() throws Exception {
        FakeBus inverter = sma();
        DeviceDriver driver = inverter.driver("sunspec", DeviceRole.BATTERY, 5);

        assertThat(driver.read(NOW).readings().get(Quantity.SOC)).isEqualTo(Reading.Missing.UNAVAILABLE);
        assertThatThrownBy(() -> driver.execute(DeviceAction.LIMIT, 100, NOW)).hasMessageContaining("no usable scale");
        assertThat(inverter.writes).isEmpty();
    }

    @Test
    void saysWhenADeviceIsNotSunSpecOrNotOfThatKind() {
        assertThatThrownBy(() -> new FakeBus().sample("sunspec", DeviceRole.PV))
                .hasMessageContaining("no SunSpec device");
        assertThatThrownBy(() -> sma().sample("sunspec", DeviceRole.METER))
                .hasMessageContaining("no SunSpec model of a meter");
    }

    private static FakeBus sma() throws IOException {
        return FakeBus.dump("sma-sunnyboy36-day");
    }
}
