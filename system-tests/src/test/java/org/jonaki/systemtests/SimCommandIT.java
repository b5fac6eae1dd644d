package org.jonaki.systemtests;

import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.jonaki.cli.Run.jonaki;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jonaki.cli.Run;
import org.jonaki.testing.Loopback;
import org.jonaki.testing.Needs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class SimCommandIT {
    @TempDir
    private Path folder;

    private final List<Process> processes = new ArrayList<>();

    @AfterEach
    void endTheProcesses() {
        processes.forEach(Process::destroyForcibly);
    }

    @Test
    void aFailedExpectationIsExitCodeOneAndIsInEveryReport() throws Exception {
        Files.copy(Path.of("examples/sites/demo.yaml"), folder.resolve("site.yaml"));
        Path scenario = Files.writeString(folder.resolve("night.yaml"), """
                format: 1
                name: "<b>Night & day</b>"
                site: site.yaml
                start: "19:00"
                duration: 1min
                events: [{at: 30s, do: load, amount: 0}]
                expect:
                  - {always: served.critical, at_least: 1}
                  - {always: load_kw, at_least: 1}
                """);

        Run run = jonaki("sim", "run", scenario, "--out", folder, "--json");

        assertThat(run.exitCode()).isOne();
        assertThat(new ObjectMapper().readTree(run.out()).get("passed").asBoolean(true))
                .isFalse();
        assertThat(run.err())
                .contains(
                        "FAILED load_kw is always at least 1, from 0s to 1min: it was 0 at 2026-03-01 19:00:30, 30.2s in");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("&lt;b&gt;Night &amp; day", "Failed 1 of 3", "(recovers): not put to the test", "<path")
                .doesNotContain("<b>", "src=", "href=");
        assertThat(Files.readAllLines(folder.resolve("trace.csv")))
                .hasSize(301)
                .first()
                .asString()
                .startsWith("time,frequency_hz,");
        assertThat(folder.resolve("trace.csv")).content().contains("\n2026-03-01T19:00:30+06:00,");
        Element suite = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("junit.xml").toFile())
                .getDocumentElement();
        assertThat(suite.getAttribute("name")).isEqualTo("<b>Night & day</b>");
        assertThat(suite.getElementsByTagName("testcase").getLength()).isEqualTo(10);
        assertThat(suite.getElementsByTagName("skipped").getLength()).isEqualTo(7);
        assertThat(suite.getElementsByTagName("failure").getLength()).isOne();
    }

    @Test
    void theSameSeedsGiveTheSameDigestInAnotherProcessAndOthersDoNot() throws Exception {
        Process other = start(Run.command("sim", "campaign", "--first-seed", "41", "--seeds", "2", "--json"), "other");

        JsonNode here = jonaki("sim", "campaign", "--first-seed", 41, "--seeds", 2, "--json")
                .json();
        JsonNode later = jonaki("sim", "campaign", "--first-seed", 46, "--seeds", 1, "--out", folder, "--json")
                .json();

        assertThat(other.waitFor()).isZero();
        assertThat(new ObjectMapper().readTree(folder.resolve("other").toFile()))
                .isEqualTo(here);
        assertThat(here.get("runs").asInt()).isEqualTo(2);
        assertThat(later.get("digest")).isNotEqualTo(here.get("digest"));

        jonaki("sim", "run", folder.resolve("seed-46/scenario.yaml"), "--out", folder, "--json")
                .json();
        assertThat(folder.resolve("trace.csv")).hasSameBinaryContentAs(folder.resolve("seed-46/trace.csv"));
    }

    @Test
    void anotherMasterSwitchesARelayOverTcp() throws Exception {
        String port = String.valueOf(Loopback.freePort());
        serve("--cpu", "pump", "--port", port);
        Callable<Double> watts =
                () -> jonaki("device", "read", "--tcp", "127.0.0.1:" + port, "--profile", "eastron-sdm230", "--json")
                        .json()
                        .get("power_w")
                        .asDouble();
        assertThat(watts.call()).isPositive();

        assertThat(mbpoll("-p", port, "-t", "0", "-r", "0", "127.0.0.1", "0")).contains("Written 1");

        await().until(watts, now -> now == 0);
    }

    @Test
    void anotherMasterReadsAnInverterOverRtu() throws Exception {
        Path ours = folder.resolve("ours");
        Path theirs = folder.resolve("theirs");
        start(
                List.of(
                        Needs.program("socat").toString(),
                        "pty,raw,echo=0,link=" + ours,
                        "pty,raw,echo=0,link=" + theirs),
                "socat");
        await().until(() -> Files.exists(ours) && Files.exists(theirs));

        assertThat(serve("--cpu", "clinic,school", "--rtu", ours.toRealPath().toString()))
                .contains("unit 3  sunspec  pv school-roof");

        assertThat(mbpoll(
                        "-m",
                        "rtu",
                        "-b",
                        "9600",
                        "-P",
                        "none",
                        "-a",
                        "3",
                        "-t",
                        "4:hex",
                        "-r",
                        "40000",
                        "-c",
                        "2",
                        theirs.toString()))
                .containsSubsequence("0x5375", "0x6E53");
    }

    private String serve(String... options) throws IOException {
        Needs.program("mbpoll");
        start(
                Stream.concat(Run.command("sim", "serve").stream(), Stream.of(options))
                        .toList(),
                "serve");
        return await().atMost(ofMinutes(1))
                .until(() -> Files.readString(folder.resolve("serve")), out -> out.contains("is running"));
    }

    private String mbpoll(String... options) throws Exception {
        start(
                        Stream.concat(
                                        Stream.of(Needs.program("mbpoll").toString(), "-1", "-0", "-o", "5"),
                                        Stream.of(options))
                                .toList(),
                        "mbpoll")
                .waitFor();
        return Files.readString(folder.resolve("mbpoll"));
    }

    private Process start(List<String> command, String output) throws IOException {
        Process process = new ProcessBuilder(command)
                .redirectOutput(folder.resolve(output).toFile())
                .redirectError(folder.resolve(output + ".err").toFile())
                .start();
        processes.add(process);
        return process;
    }
}
