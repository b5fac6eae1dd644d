package org.jonaki.server.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import org.jonaki.control.alarm.AlarmList;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.state.ImportAllowance;
import org.jonaki.control.state.PersistedState;
import org.jonaki.control.time.TimeScale;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PlantTime;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PersistedStateFileTest {
    private static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");
    private static final Id DIESEL = new Id("diesel");
    private static final String FORMAT_ONE = """
            {"format": 1,
             "directives": [
               {"action": "LOCK_OUT", "subject": "north", "kw": null, "length_ms": null, "until": null,
                "given": "2026-03-01T11:00:00Z", "who": "rina", "why": "a pole is down"},
               {"action": "RUN", "subject": "diesel", "kw": 20.5, "length_ms": 3600000, "until": "2026-03-01T12:10:00Z",
                "given": "2026-03-01T11:10:00Z", "who": "rina", "why": "a wedding"}],
             "open_breakers": {"north": 2}, "genset_failures": {"diesel": 1}, "relieved_feeders": ["south"],
             "alarms": [{"id": "low-fuel.diesel", "severity": "WARNING", "text": "diesel is low on fuel.",
                         "raised": "2026-03-01T10:00:00.123456789Z", "active": true, "acknowledged_by": "rina"}],
             "gensets": {"diesel": {"run_s": 7200, "since_service_s": 3600, "idle_s": 60}},
             "imports": {"mains": {"period": "2026-03-01", "imported_kwh": 1.5, "generated_kwh": 30.0, "spent": false,
                                   "counter_kwh": 812.25}},
             "missed_s": {"shop": {"heavy": 90}}}
            """;

    @TempDir
    Path folder;

    private DataFolder data;
    private PersistedStateFile file;

    @BeforeEach
    void open() {
        data = DataFolder.open(folder);
        file = new PersistedStateFile(data, TimeScale.REAL_TIME);
    }

    @AfterEach
    void close() {
        data.close();
    }

    @Test
    void readsEveryPartOfFormatOne() throws IOException {
        PersistedState state = load(FORMAT_ONE);

        PersistedState.SafetyState safety = state.safety();
        assertThat(safety.standingOrders().mustBeOpen(new Id("north"))).isTrue();
        StandingOrders.StandingOrder run = safety.standingOrders().all().get(1);
        assertThat(run.request().describe().english()).isEqualTo("run diesel at 20.5 kW for 60 min");
        assertThat(run.expiresAt()).hasValue(new PlantTime(600_000));
        assertThat(safety.openBreakers()).isEqualTo(Map.of(new Id("north"), 2));
        assertThat(safety.gensetFailures()).isEqualTo(Map.of(DIESEL, 1));
        assertThat(safety.overloadedFeeders()).containsExactly(new Id("south"));
        assertThat(safety.alarms().get(0).text()).isEqualTo(CodedText.of("alarm.low-fuel", DIESEL));
        assertThat(state.runHours().get(DIESEL).sinceService()).isEqualTo(Duration.ofHours(1));
        assertThat(state.importAllowances())
                .containsValue(new ImportAllowance(LocalDate.of(2026, 3, 1), 1.5, 30, false, 812.25));
        assertThat(state.unservedS()).isEqualTo(Map.of(new Id("shop"), Map.of(new Id("heavy"), 90.0)));
    }

    @Test
    void writesTheSameKeysAndValuesButForTheFormatAndTheAlarmsText() throws IOException {
        PersistedState state = load(FORMAT_ONE);

        file.save(state, NOON, NetworkTime.ZERO);

        String expected = FORMAT_ONE
                .replace("\"format\": 1", "\"format\": 2")
                .replace("diesel is low on fuel.", "[\\\"alarm.low-fuel\\\",\\\"diesel\\\"]");
        var json = new ObjectMapper();
        assertThat(json.readTree(folder.resolve("control.json").toFile())).isEqualTo(json.readTree(expected));
        assertThat(file.load(NOON, NetworkTime.ZERO)).isEqualTo(state);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"LOCK_OUT\" | null",
                "\"north\": 2 | \"north\": null",
                "\"shop\" | \"no id!\"",
                "\"2026-03-01T12:10:00Z\" | null"
            })
    void damageRaisesAnAlarmAndDoesNotStopTheStart(String good, String bad) throws IOException {
        PersistedState state = load(FORMAT_ONE.replace(good, bad));

        assertThat(state.safety().alarms()).extracting(AlarmList.Entry::id).containsExactly("memory-lost");
        assertThat(folder.resolve("control.json.damaged")).exists();
    }

    @Test
    void refusesALaterFormat() {
        assertThatThrownBy(() -> load("{\"format\": 3}")).hasMessageContaining("Upgrade it");
    }

    private PersistedState load(String text) throws IOException {
        Files.writeString(folder.resolve("control.json"), text);
        return file.load(NOON, NetworkTime.ZERO);
    }
}
