package org.jonaki.server.i18n;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.billing.LedgerEntry;
import org.jonaki.billing.rating.CreditStatus;
import org.jonaki.billing.rating.EnergyReconciliation;
import org.jonaki.control.alarm.AlarmCondition;
import org.jonaki.control.commissioning.CommissioningCheck;
import org.jonaki.control.snapshot.BreakerPhase;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.ConnectionState;
import org.jonaki.protocol.SourceState;
import org.jonaki.server.auth.UserRole;
import org.jonaki.server.enrolment.DemoControls;
import org.jonaki.server.enrolment.EnrolledCpu;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {
    private static final Pattern GAP = Pattern.compile("\\{(\\w+)[,}]");
    private static final Path SERVER = Path.of("central-controller/server/src/main");

    @Test
    void everyMessageIsInEveryLanguageWithNoGapThatEnglishLacks() {
        assertThat(Language.ALL).extracting(Language::tag).containsExactly("en", "bn");
        for (Language language : Language.ALL) {
            assertThat(language.messages().keySet())
                    .as(language.tag())
                    .isEqualTo(Language.ENGLISH.messages().keySet());
            language.messages().forEach((key, message) -> {
                Set<String> english = gaps(Language.ENGLISH.messages().get(key));
                assertThat(message).as(key).isNotBlank();
                // A retelling may leave out a detail that only a program's author needs.
                assertThat(key.startsWith("said.") ? english.containsAll(gaps(message)) : english.equals(gaps(message)))
                        .as(key)
                        .isTrue();
            });
        }
    }

    @Test
    void everyKeyThatThePagesSpellOutExists() throws IOException {
        List<String> keys = Pattern.compile("say\\(\\s*\"([\\w.-]+)\"[,)]")
                .matcher(sources(SERVER))
                .results()
                .map(found -> found.group(1))
                .toList();

        assertThat(keys).hasSizeGreaterThan(200);
        assertThat(Language.ENGLISH.messages().keySet()).containsAll(keys);
    }

    @Test
    void everyStateHasItsWords() {
        Map<String, Class<? extends Enum<?>>> kinds = Map.ofEntries(
                Map.entry("source", SourceState.class),
                Map.entry("breaker", BreakerState.class),
                Map.entry("connection", ConnectionState.class),
                Map.entry("phase", BreakerPhase.class),
                Map.entry("severity", AlarmCondition.Severity.class),
                Map.entry("role", UserRole.class),
                Map.entry("may", UserRole.class),
                Map.entry("box", EnrolledCpu.State.class),
                Map.entry("check", CommissioningCheck.Verdict.class),
                Map.entry("trial", CommissioningCheck.Verdict.class),
                Map.entry("standing", CreditStatus.Stage.class),
                Map.entry("losses", EnergyReconciliation.Finding.class),
                Map.entry("book", LedgerEntry.Book.class),
                Map.entry("name", LedgerEntry.Kind.class),
                Map.entry("do", DemoControls.Disturbance.class));

        kinds.forEach((kind, states) -> assertThat(states.getEnumConstants())
                .allSatisfy(state ->
                        assertThat(Language.ENGLISH.messages()).containsKey(kind + "." + Spelling.word(state))));
    }

    @Test
    void everyAlarmOfTheManualSaysWhatToDo() throws IOException {
        String manual = Files.readString(Path.of("docs/operating.md"))
                + Files.readString(Path.of("docs/agent.md")).replaceAll("(?s).*## Alarms(.*?)## Metering.*", "$1");
        List<String> codes = manual.lines()
                .filter(line -> line.matches("\\| `(critical|warning|info|\\w+-[\\w-]+)` \\|.*")
                        && !line.startsWith("| `black-start"))
                .map(line -> line.split("\\|")[line.matches("\\| `\\w+` .*") ? 2 : 1])
                .flatMap(cell ->
                        Pattern.compile("`([\\w-]+)`").matcher(cell).results().map(found -> found.group(1)))
                .toList();

        assertThat(codes)
                .hasSizeGreaterThan(40)
                .allSatisfy(code ->
                        assertThat(Language.ENGLISH.messages()).containsKeys("alarm." + code, "alarm." + code + ".do"));
    }

    /** A sentence that is reworded in the code would silently stay in English. */
    @Test
    void theControllerStillSaysWhatThePhrasebookKnows() throws IOException {
        String code = sources(SERVER.resolve("java"))
                + sources(Path.of("central-controller/control/src/main"))
                + sources(Path.of("central-controller/optimizer/src/main"))
                + sources(Path.of("simulator/src/main/java/org/jonaki/simulator/wire"));
        Set<String> assembled = Set.of(
                "on-sun",
                "on-battery",
                "on-grid",
                "on-sun-battery",
                "on-sun-grid",
                "on-battery-grid",
                "on-all",
                "kw-range",
                "bad-amount",
                "allows",
                "no-limit",
                "code-for",
                "code-to-replace",
                "demand-part");

        List<String> lost = Language.ENGLISH.messages().entrySet().stream()
                .filter(message -> message.getKey().startsWith("said.")
                        && !assembled.contains(message.getKey().substring(5)))
                .flatMap(message -> Stream.of(message.getValue().split("\\{\\w+}|[:,.\"]")))
                .map(String::strip)
                .filter(part -> part.length() > 16 && !code.contains(part))
                .toList();

        assertThat(lost).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|bn-BD,bn;q=0.9,en;q=0.8|bn",
                "''|fr,en;q=0.2,bn;q=0.5|bn",
                "en|bn|en",
                "''|bn;q=0|en",
                "xx|fr|en",
                "''|;;=,-|en",
                "''|''|en"
            })
    void isThePickedOneOrElseTheBrowsersBest(String picked, String accepted, String chosen) {
        assertThat(Language.choose(picked, accepted).tag()).isEqualTo(chosen);
    }

    private static Set<String> gaps(String message) {
        return GAP.matcher(message).results().map(gap -> gap.group(1)).collect(Collectors.toSet());
    }

    private static String sources(Path folder) throws IOException {
        var all = new StringBuilder();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(language -> language.toString().matches(".*\\.(java|jte)"))
                    .toList()) {
                all.append(Files.readString(file));
            }
        }
        return all.toString();
    }
}
