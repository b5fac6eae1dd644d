package org.jonaki.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class YamlSectionTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "pv:\n  kw: 5",
                "\uFEFF---\r\npv:\r\n  kw: 5 # roof\r\n...\r\n",
                "pv:\n\u00A0\u00A0kw:\u00A05",
                "{\"pv\": {\"kw\": \"5\"}}",
                "base: &base {kw: 5}\npv: *base",
                "base: &base {kw: 5}\npv: {<<: *base}",
                "base: &base {kw: 9}\npv: {<<: *base, kw: 5}",
                "pv: !roof {kw: 5}"
            })
    void readsASettingHoweverItIsLaidOut(String yaml) {
        assertThat(parse(yaml).required("pv").section().number("kw", Range.POSITIVE, 1))
                .isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                              | 1 | expected YAML settings
            - a                             | 1 | expected YAML settings
            a: 1~b: 2~a: 3                  | 3 | a is given twice. Remove one.
            x: &x {b: 1}~<<: *x~a: 1~a: 2   | 4 | a is given twice. Remove one.
            a: 1~[b]: 2                     | 2 | a key must be a plain word
            a:~\tb: 1                       | 2 | indent with spaces, not tabs
            a: 1~b: "open~c: 2~d: 3         | 4 | quoted scalar that begins on line 2
            a: [1, 2~b: 3                   | 2 | flow sequence that begins on line 1
            a: 1~---~b: 2                   | 2 | a second document begins here
            a: 1~b: *nowhere                | 2 | undefined alias nowhere
            a: 1~b: x\7y                    | 2 | control character (U+0007)
            a: 1~b: !!java.io.File x        | 2 | tag is not allowed
            a: 1~b: {<<: 5}                 | 2 | not valid YAML
            a: 1~b: &b {<<: *b}             | 2 | this block refers to itself
            a: 1~b: &b {c: {<<: [*b]}}      | 2 | this block refers to itself
            """)
    void namesTheLineAndCauseOfBrokenYaml(String lines, int line, String cause) {
        assertThatThrownBy(() -> parse(lines.replace('~', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("site.yaml:" + line + ": ")
                .hasMessageContaining(cause)
                .hasMessageNotContaining("\n");
    }

    @Test
    void letsThousandsOfEntriesShareOneBlock() {
        assertThat(parse("all: &all [a, b]\ncpus:\n" + "- *all\n".repeat(5_000)).items("cpus"))
                .hasSize(5_000);
    }

    @Test
    void boundsWhatMergesCanMultiply() {
        String keys = IntStream.range(0, 1_000).mapToObj(n -> "k" + n + ": 1").collect(Collectors.joining(", "));

        assertRefused(
                () -> parse("all: &all {" + keys + "}\ncpus:\n" + "- <<: *all\n".repeat(2_000)),
                "1002: with its merges, the file passes the limit of 1000000 settings");
    }

    @Test
    void boundsNestingAndAliases() {
        assertThatThrownBy(() -> parse("a: " + "[".repeat(10_000)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("site.yaml", "Nesting Depth");
        assertThatThrownBy(() -> parse("all: &all [a]\ncpus:\n" + "- *all\n".repeat(10_001)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("site.yaml", "aliases", "10000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"other: 1", "a:", "a: ~", "a: null"})
    void takesAKeyWithNoValueAsAbsent(String yaml) {
        YamlSection section = parse(yaml);

        assertThat(section.number("a", Range.FRACTION, 0.3)).isEqualTo(0.3);
        assertThat(section.duration("a", Duration.ofSeconds(7))).hasSeconds(7);
        assertThat(section.items("a")).isEmpty();
        assertRefused(() -> section.required("a"), "1: a is missing");
    }

    @Test
    void refusesAMisspeltKeyAndOffersTheRightOne() {
        YamlSection section = parse("id: main\nmin_sco: 0.2");

        assertThat(section.allow("min_sco, id").keys()).containsExactly("id", "min_sco");
        assertRefused(() -> section.allow("id, min_soc"), "2: unknown key \"min_sco\". Did you mean min_soc?");
    }

    @Test
    void namesWhatASettingBelongsTo() {
        YamlSection battery = parse("battery:\n  id: main\n  min_soc: low")
                .required("battery")
                .section();

        assertRefused(
                () -> battery.required("min_soc").items(),
                "3: battery: min_soc must be a list, such as [a, b], or lines that begin with \"- \"");
        assertRefused(
                () -> battery.describedAs("battery \"main\"").required("kwh"), "2: battery \"main\": kwh is missing");
    }

    @Test
    void readsOlderFormatsButNotNewerOnes() {
        parse("format: 1").requireFormat(2);
        parse("format: 2").requireFormat(2);

        assertRefused(
                () -> parse("format: 3").requireFormat(2),
                "1: format is 3, but this Jonaki reads up to 2. Upgrade it.");
        assertRefused(() -> parse("id: a").requireFormat(1), "1: format is missing. Add \"format: 1\".");
    }

    @Test
    void keepsEntriesInOrderAndRefusesRepeatsOrTooMany() {
        assertThat(entries("ids: [c, a, b]")).containsExactly("c", "a", "b");
        assertRefused(
                () -> entries("ids:\n- a\n- b\n- a"), "4: an entry of ids repeats the id \"a\". Each needs its own.");
        assertRefused(() -> entries("ids: [a, b, c, d]"), "1: ids has 4 entries, but the limit is 3");
    }

    @Test
    void refusesTheFirstOfSomeKeysThatIsGiven() {
        YamlSection keys = parse("tilt: 20\nalbedo: ~\nshear: 1");

        keys.refuse(List.of("albedo", "derating"), "does nothing");
        assertRefused(() -> keys.refuse(List.of("shear", "tilt"), "does nothing"), "3: shear does nothing");
    }

    private static List<String> entries(String yaml) {
        return parse(yaml).required("ids").uniqueItems(3, YamlField::text, id -> id);
    }

    private static YamlSection parse(String yaml) {
        return YamlSection.parse(new TextFile("site.yaml", yaml));
    }

    private static void assertRefused(ThrowingCallable reading, String problem) {
        assertThatThrownBy(reading).isInstanceOf(BadInputException.class).hasMessage("site.yaml:" + problem);
    }
}
