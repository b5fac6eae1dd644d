package org.jonaki.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jonaki.cli.Run.jonaki;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jonaki.cli.Run;
import org.jonaki.testing.Loopback;
import org.jonaki.testing.Needs;
import org.jonaki.testing.Pymodbus;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The registers of real devices, served by pymodbus. The values are those published with the dumps. */
class DeviceDumpsIT {
    private static final int PORT = Loopback.freePort();
    private static final String HOST = "127.0.0.1:" + PORT;

    private static Pymodbus server;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        server = new Pymodbus(
                folder,
                "tcp",
                PORT,
                Map.of(
                        1, Needs.shared("devices/dumps/eastron-sdm230.regs"),
                        2, Needs.shared("devices/dumps/sma-sunnyboy36-day.regs"),
                        3, Needs.shared("devices/dumps/sma-sunnyboy36-night.regs"),
                        4,
                                Files.writeString(
                                        folder.resolve("pzem.regs"),
                                        "ir 0 08D1 006C 0000 00F4 0000 0026 0000 01F4 0064 0000"),
                        5, Files.writeString(folder.resolve("swapped.regs"), "ir 40 FFFF F75E")));
    }

    @AfterAll
    static void stop() throws IOException {
        if (server != null) {
            server.close();
            assertThat(server.writes()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | eastron-sdm230 | voltage_v=236.314 current_a=0.030 power_w=5.346 reactive_var=-5.042 power_factor=0.728 frequency_hz=49.951 import_wh=291627 export_wh=0
            2 | sunspec        | power_w=3680 current_a=15.1 voltage_v=244.0 frequency_hz=49.99 export_wh=30388530 import_wh=null
            3 | sunspec        | power_w=null current_a=null voltage_v=null frequency_hz=null export_wh=30847780 import_wh=null
            4 | pzem-004t      | voltage_v=225.7 current_a=0.108 power_w=24.4 import_wh=38 frequency_hz=50 power_factor=1 export_wh=null
            """)
    void readsAsListed(int unit, String profile, String listed) throws IOException {
        JsonNode read = jonaki("device", "read", "--tcp", HOST, "--unit", unit, "--profile", profile, "--json")
                .json();

        for (String pair : listed.split(" ")) {
            String[] nameAndValue = pair.split("=");
            JsonNode value = read.get(nameAndValue[0]);
            assertThat(value.isNull()).as(pair).isEqualTo(nameAndValue[1].equals("null"));
            if (!value.isNull()) {
                assertThat(value.asDouble()).as(pair).isCloseTo(Double.parseDouble(nameAndValue[1]), within(0.0005));
            }
        }
    }

    @Test
    void aWrongWordOrderIsRefusedWithAHint() {
        Run run = jonaki("device", "read", "--tcp", HOST, "--unit", 5, "--profile", "carlo-gavazzi-em340", "--json");

        assertThat(run.exitCode()).isOne();
        assertThat(run.out()).contains("\"power_w\":null");
        assertThat(run.err()).contains("the other way round it is -221");
    }

    @Test
    void aScanPrintsLinesThatMakeAnAgentFile(@TempDir Path folder) throws IOException {
        Run scan = jonaki("device", "scan", "--tcp", HOST, "--units", "1-3,9", "--timeout", 1_000);
        Path file = Files.writeString(
                folder.resolve("agent.yaml"),
                "format: 1\nmicrogrid: x\ncpu: y\n" + scan.out().replace("FILL-IN", "3.68"));

        assertThat(jonaki("check", file, "--json").json().get("devices").toString())
                .isEqualTo("[\"meter\",\"pv-2\",\"pv-3\"]");
        Run doctor = jonaki("agent", "doctor", "--config", file);
        assertThat(doctor.out())
                .contains(
                        "ok    pv-2: 244.0 V, 49.99 Hz, 3680 W", "pv-3: no values, as when it sleeps", "FAIL  link: ");
        assertThat(doctor.exitCode()).isOne();
    }

    @Test
    void aShippedProfileCanBeCopiedChangedAndUsedWithNoRebuild(@TempDir Path folder) throws IOException {
        String copy = jonaki("device", "profiles", "pzem-004t")
                .out()
                .replace("at: 3, type: uint32, scale: 0.1", "at: 3, type: uint32, scale: 2");
        Path file = Files.writeString(folder.resolve("behind-a-ct.yaml"), copy);
        jonaki("check", file).assertRefused("gives power_w as 488, not 24.4");

        Files.writeString(file, copy.replace("24.4", "488"));

        assertThat(jonaki("device", "read", "--tcp", HOST, "--unit", 4, "--profile", file, "--json")
                        .json()
                        .get("power_w")
                        .asInt())
                .isEqualTo(488);
    }
}
