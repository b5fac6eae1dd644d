package org.jonaki.systemtests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jonaki.testing.Loopback;
import org.jonaki.testing.Needs;
import org.jonaki.testing.SerialCable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's commands with the unpacked archive, away from the checkout, while that archive's demo is up. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ManualIT {
    private static final String NAME = "jonaki-" + System.getProperty("jonaki.version");
    private static final Pattern COMMANDS = Pattern.compile("(?s)```sh\n(.*?)```");

    /** deploy/debian/trial follows the first, as root. The second has the benchmarks. */
    private static final Set<String> NOT_RUN = Set.of("installing.md", "performance.md");

    /** These leave the running village alone. */
    private static final Set<String> ON_THEIR_OWN =
            Set.of("guide-engineer.md", "planning.md", "running.md", "scaling.md", "simulator.md");

    /** The files that the manual supposes a reader to have. */
    private static final String OWN_FILES = """
            ln -s "$ARCHIVE/examples" .
            mkdir -p jonaki-data stick
            cp examples/sites/demo.yaml site.yaml
            cp site.yaml my-village.yaml
            { echo time,load_kw,pv_kw_per_kwp; printf '2026-03-01 %02d:00,12,0.2\\n' {0..23}; } > my-year.csv
            cp my-year.csv my-village.csv
            grep -v 05:00 my-year.csv > logger.csv
            """;

    private final int meterPort = Loopback.freePort();
    private Path folder;
    private Path archive;
    private DemoProcess demo;
    private Process meter;
    private SerialCable cable;

    @BeforeAll
    void unpackAndStartTheDemo(@TempDir Path empty) throws Exception {
        List.of("curl", "jq").forEach(Needs::program);
        folder = empty;
        archive = folder.resolve(NAME);
        String packed =
                Path.of("deploy/target", NAME + ".tar.gz").toAbsolutePath().toString();
        new Shell(folder, Map.of("PACKED", packed)).run("tar xzf \"$PACKED\"");
        cable = new SerialCable(folder);
        String jonaki = archive.resolve("bin/jonaki").toString();
        meter = new ProcessBuilder(jonaki, "sim", "serve", "--cpu", "house-01", "--port", "" + meterPort)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("meter.log").toFile())
                .start();
        Path data = folder.resolve("village");
        demo = new DemoProcess(List.of(jonaki, "demo"), folder, "--data", data.toString());
        Files.copy(archive.resolve("examples/sites/demo.yaml"), data.resolve("site.yaml"));
        demo.awaitEveryCpu();
    }

    @AfterAll
    void stop() {
        Optional.ofNullable(demo).ifPresent(DemoProcess::close);
        Optional.ofNullable(meter).ifPresent(Process::destroyForcibly);
        Optional.ofNullable(cable).ifPresent(SerialCable::close);
    }

    @ParameterizedTest
    @MethodSource
    void pageOnTheVillage(Path page) throws Exception {
        runCommands(page);
    }

    @ParameterizedTest
    @MethodSource
    @Execution(ExecutionMode.CONCURRENT)
    void pageOnItsOwn(Path page) throws Exception {
        runCommands(page);
    }

    private void runCommands(Path page) throws Exception {
        String name = page.getFileName().toString();
        Path workFolder = Files.createDirectory(folder.resolve(name));
        Files.copy(
                Path.of("system-tests/src/test/resources/org/jonaki/systemtests/reader"),
                workFolder.resolve("jonaki"),
                StandardCopyOption.COPY_ATTRIBUTES);
        if (!isOnItsOwn(page)) {
            Files.createSymbolicLink(workFolder.resolve("jonaki-data"), folder.resolve("village"));
        }
        String commands = helpers() + commandsOf(page);
        for (Map.Entry<String, String> substitution : substitutions().entrySet()) {
            commands = commands.replace(substitution.getKey(), substitution.getValue());
        }

        new Shell(workFolder, variables(workFolder)).run(OWN_FILES + commands);
    }

    @Test
    void completionOffersTheCommands() throws Exception {
        assertThat(new Shell(folder, variables(folder)).run("""
                        set +eux
                        source "$ARCHIVE/completion/jonaki.bash"
                        COMP_WORDS=(jonaki controller ba) COMP_LINE='jonaki controller ba' COMP_CWORD=2
                        _complete_jonaki 2>/dev/null
                        echo "${COMPREPLY[@]}"
                        """)).isEqualTo("backup\n");
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        for (Path page :
                Stream.concat(pages(), Stream.of(Path.of("CONTRIBUTING.md"))).toList()) {
            for (MatchResult link : Pattern.compile("]\\(([^):#]*)(?:#([^)]+))?\\)")
                    .matcher(Files.readString(page))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as(page + link.group()).exists();
                if (link.group(2) != null) {
                    assertThat(Files.readAllLines(target))
                            .as(page + link.group())
                            .filteredOn(line -> line.startsWith("#"))
                            .map(line -> line.toLowerCase(Locale.ROOT)
                                    .replaceAll("^#+ |[^\\w -]", "")
                                    .replace(' ', '-'))
                            .contains(link.group(2));
                }
            }
        }
    }

    private Stream<Path> pageOnTheVillage() throws IOException {
        return pagesWithCommands().filter(page -> !isOnItsOwn(page));
    }

    private Stream<Path> pageOnItsOwn() throws IOException {
        return pagesWithCommands().filter(ManualIT::isOnItsOwn);
    }

    private static boolean isOnItsOwn(Path page) {
        return ON_THEIR_OWN.contains(page.getFileName().toString());
    }

    private static Stream<Path> pagesWithCommands() throws IOException {
        return pages().filter(page -> !NOT_RUN.contains(page.getFileName().toString())
                && !commandsOf(page).isBlank());
    }

    /** For the hardware, addresses and patience that a test does not have. */
    private Map<String, String> substitutions() {
        return Map.ofEntries(
                // The README's two commands are those that this test is running under, and has started.
                Map.entry("mvn verify", ":"),
                Map.entry("./jonaki demo    #", "#"),
                Map.entry("127.0.0.1:8080", demo.link().getAuthority()),
                Map.entry("127.0.0.1:8086", "127.0.0.1:" + Loopback.freePort()),
                Map.entry("controller --influx ", "controller --data second --site site.yaml --influx "),
                Map.entry("--bind 0.0.0.0", "--bind 127.0.0.1"),
                Map.entry("192.168.1.20:502", "127.0.0.1:" + meterPort),
                Map.entry("\"usb\", \"tcp://192.168.1.21:502\"]}' | jq -r .code", "]}' | jq -r .code | plug_in"),
                Map.entry("{\"cpu\": \"plant\"}", "{\"cpu\": \"plant\", \"replace\": true}"),
                Map.entry("scan --serial /dev/ttyUSB0", "scan --tcp 127.0.0.1:" + meterPort),
                Map.entry("--rtu /dev/ttyUSB0", "--rtu " + cable.near()),
                Map.entry("/media/stick", "stick"),
                Map.entry("statements/2027-01", "statements/'\"$(api status | jq -r '.time[:7]')\"'"),
                Map.entry("--seeds 100", "--seeds 1"),
                Map.entry("$EDITOR", "cp site.yaml"));
    }

    /** The pages all use the {@code api} that one of them defines. */
    private static String helpers() {
        return commandsOf(Path.of("docs/api.md"))
                        .lines()
                        .filter(line -> line.startsWith("api()"))
                        .findFirst()
                        .orElseThrow()
                + """

                token=%s
                curl() { command curl --fail-with-body --noproxy '*' "$@"; }
                plug_in() {
                  jq -R '{code: .}' | api demo/cpus --json @-
                  until api register | grep -q eastron; do sleep 0.2; done
                  api cpus/cpu-1/approve --json '{"customer": "x", "feeder": "north", "categories": ["lighting", "fans"]}'
                  api cpus/cpu-1/settings | jq -r .text | tee house.yaml > power-house.yaml
                  until api cpus/cpu-1 | jq -e '.settings.in_force > 0'; do sleep 0.2; done
                }
                """.formatted(DemoProcess.TOKEN);
    }

    private Map<String, String> variables(Path workFolder) {
        return Map.of("ARCHIVE", archive.toString(), "PATH", workFolder + ":" + System.getenv("PATH"));
    }

    private static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(
                    Stream.of(Path.of("README.md")),
                    docs.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList()
                    .stream();
        }
    }

    private static String commandsOf(Path page) {
        try {
            return COMMANDS.matcher(Files.readString(page))
                    .results()
                    .map(block -> block.group(1))
                    .collect(joining());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
