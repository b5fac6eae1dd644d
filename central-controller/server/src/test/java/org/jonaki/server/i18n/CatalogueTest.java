package org.jonaki.server.i18n;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.billing.LedgerEntry;
import org.jonaki.billing.rating.CreditStatus;
import org.jonaki.billing.rating.EnergyReconciliation;
import org.jonaki.control.alarm.AlarmCondition;
import org.jonaki.control.commissioning.CommissioningCheck;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.snapshot.BreakerPhase;
import org.jonaki.control.snapshot.GensetPhase;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.ConnectionState;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.auth.UserRole;
import org.jonaki.server.enrolment.DemoControls;
import org.jonaki.server.enrolment.EnrolledCpu;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the catalogues of all modules against each other and against the source. */
class CatalogueTest {
    private static final Pattern ARGUMENT = Pattern.compile("\\{(\\d)[,}]");
    private static final Path CONSOLE =
            Path.of("central-controller/server/src/main/resources/org/jonaki/text/console.properties");
    private static final List<Path> MAIN_FILES = mainFiles();

    static Stream<Path> catalogues() {
        return MAIN_FILES.stream()
                .filter(file -> file.getParent().endsWith("org/jonaki/text")
                        && file.getFileName().toString().matches("[a-z]+\\.properties"));
    }

    @ParameterizedTest
    @MethodSource("catalogues")
    void everyLineIsInEveryLanguageWithTheSameArguments(Path file) {
        Pattern placeholder = file.equals(CONSOLE) ? ARGUMENT : CodedText.PLACEHOLDER;
        Map<String, String> english = lines(file);
        for (Language language : Language.ALL.subList(1, Language.ALL.size())) {
            Map<String, String> translated =
                    lines(file.resolveSibling(area(file) + "_" + language.tag() + ".properties"));

            assertThat(translated.keySet()).containsExactlyInAnyOrderElementsOf(english.keySet());
            translated.forEach((key, line) -> {
                assertThat(line).as(key).isNotBlank();
                assertThat(arguments(placeholder, line))
                        .as(key)
                        .isEqualTo(arguments(placeholder, english.getOrDefault(key, "")));
            });
        }
    }

    @Test
    void theCodesInTheSourceAreThoseOfTheCatalogues() {
        String areas = catalogues().map(CatalogueTest::area).collect(Collectors.joining("|"));
        Set<String> codes = found("\"((?:" + areas + ")\\.[a-z][a-z-]*[a-z])\"");
        // These are put together from parts.
        codes.addAll(codesOf("request.", OperatorAction.values()));
        codes.addAll(codesOf("event.genset-", GensetPhase.values()));
        codes.addAll(codesOf("billing.", LedgerEntry.Kind.values()));
        codes.addAll(codesOf("auth.permission-", Permission.values()));
        codes.addAll(codesOf("dispatch.", DayOfWeek.values()));
        Stream.of(
                        "on-until",
                        "off-until",
                        "shedding-until",
                        "on-renewables",
                        "on-battery",
                        "on-grid",
                        "on-renewables-battery",
                        "on-renewables-grid",
                        "on-battery-grid",
                        "on-renewables-battery-grid")
                .forEach(name -> codes.add("dispatch." + name));

        assertThat(codes).containsExactlyInAnyOrderElementsOf(codedLines().keySet());
    }

    @Test
    void noSentenceIsPassedInPlaceOfACode() {
        assertThat(
                        found(
                                "(?:CodedText\\.of|RefusalException\\.(?:malformed|forbidden|notFound|conflict))\\(\\s*\"([^\"]*)\""))
                .isNotEmpty()
                .allMatch(code -> code.matches("[a-z]+\\.[a-z-]*"));
    }

    @Test
    void everySentenceOfFormatOneMigratesToACodeWithTheSameArguments() {
        Map<String, String> today = codedLines();
        Path sentences = mainFile("format-1-sentences.txt");

        assertThat(lines(sentences)).hasSizeGreaterThan(200).allSatisfy((code, sentence) -> {
            assertThat(today.keySet()).contains(code);
            assertThat(arguments(ARGUMENT, today.getOrDefault(code, "")))
                    .as(code)
                    .isEqualTo(arguments(ARGUMENT, sentence));
        });
    }

    @Test
    void everyKeyThatThePagesSpellOutExists() {
        assertThat(found("(?:i18n|i18n\\(\\)|\\bw)\\s*\\.text\\(\\s*\"([\\w.-]+)\"[,)]"))
                .hasSizeGreaterThan(200)
                .isSubsetOf(lines(CONSOLE).keySet());
    }

    @Test
    void everyStateHasItsLine() {
        Map<String, Class<? extends Enum<?>>> kinds = Map.ofEntries(
                Map.entry("source", SourceState.class),
                Map.entry("breaker", BreakerState.class),
                Map.entry("connection", ConnectionState.class),
                Map.entry("phase", BreakerPhase.class),
                Map.entry("severity", AlarmCondition.Severity.class),
                Map.entry("role", UserRole.class),
                Map.entry("may", UserRole.class),
                Map.entry("enrolled", EnrolledCpu.State.class),
                Map.entry("check", CommissioningCheck.Verdict.class),
                Map.entry("test-run", CommissioningCheck.Verdict.class),
                Map.entry("credit", CreditStatus.Stage.class),
                Map.entry("losses", EnergyReconciliation.Finding.class),
                Map.entry("book", LedgerEntry.Book.class),
                Map.entry("name", LedgerEntry.Kind.class),
                Map.entry("button", DemoControls.Disturbance.class));

        kinds.forEach((kind, states) -> assertThat(states.getEnumConstants())
                .allSatisfy(state -> assertThat(lines(CONSOLE)).containsKey(kind + "." + Spelling.word(state))));
    }

    @Test
    void everyAlarmHasATitleAndAdviceInTheConsole() {
        Stream<String> ofController = codedLines().keySet().stream()
                .filter(code -> code.startsWith("alarm.") && !code.equals("alarm.from-agent"))
                .map(code -> code.substring("alarm.".length()));
        // The server may not depend on the agent, so its constants are read from the source.
        Stream<String> ofAgent = Pattern.compile("(?m)^ +([A-Z_]+)\\(")
                .matcher(read(mainFile("AgentAlarm.java")))
                .results()
                .map(found -> found.group(1).toLowerCase(Locale.ROOT).replace('_', '-'));
        List<String> codes = Stream.concat(ofController, ofAgent).toList();

        assertThat(codes)
                .hasSizeGreaterThan(40)
                .allSatisfy(
                        code -> assertThat(lines(CONSOLE)).containsKeys("help." + code, "help." + code + ".advice"));
    }

    private static Set<String> arguments(Pattern placeholder, String line) {
        return placeholder
                .matcher(line)
                .results()
                .map(found -> found.group().replaceFirst("[,}]$", ""))
                .collect(Collectors.toSet());
    }

    private static Path mainFile(String name) {
        return MAIN_FILES.stream()
                .filter(file -> file.endsWith(name))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> codesOf(String prefix, Enum<?>[] constants) {
        return Stream.of(constants)
                .map(constant -> prefix + Spelling.word(constant))
                .toList();
    }

    private static String area(Path catalogue) {
        return catalogue.getFileName().toString().replace(".properties", "");
    }

    private static Map<String, String> codedLines() {
        var all = new HashMap<String, String>();
        catalogues().filter(file -> !file.equals(CONSOLE)).forEach(file -> {
            assertThat(lines(file).keySet()).allMatch(code -> code.startsWith(area(file) + "."));
            all.putAll(lines(file));
        });
        return all;
    }

    private static Map<String, String> lines(Path file) {
        var lines = new Properties();
        try {
            lines.load(new StringReader(read(file)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return lines.stringPropertyNames().stream()
                .collect(Collectors.toMap(key -> key, key -> lines.getProperty(key, "")));
    }

    /** The first group of each match in the main source. */
    private static Set<String> found(String regex) {
        Pattern pattern = Pattern.compile(regex);
        return MAIN_FILES.stream()
                .filter(file -> file.toString().matches(".*\\.(java|jte)"))
                .flatMap(file -> pattern.matcher(read(file)).results())
                .map(found -> found.group(1))
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Path> mainFiles() {
        var all = new ArrayList<Path>();
        for (String modules : List.of("", "central-controller")) {
            try (Stream<Path> folders = Files.list(Path.of(modules))) {
                for (Path main : folders.map(folder -> folder.resolve("src/main"))
                        .filter(Files::isDirectory)
                        .toList()) {
                    try (Stream<Path> files = Files.walk(main)) {
                        files.filter(Files::isRegularFile).forEach(all::add);
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return all;
    }
}
