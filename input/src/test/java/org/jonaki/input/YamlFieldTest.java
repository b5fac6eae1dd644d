package org.jonaki.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlFieldTest {
    @ParameterizedTest
    @CsvSource({"12.5, 12.5", "+3, 3", ".5, 0.5", "5., 5", "1e3, 1000", "010, 10", "\" 7 \", 7", "-0, 0"})
    void readsNumbersAsDecimal(String text, Double value) {
        assertThat(Double.valueOf(field(text).number(Range.NOT_NEGATIVE))).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"12,5", "1_000", "0x10", ".nan", "Infinity", "5 kW", "20%", "1:30", "5d"})
    void refusesWhatIsNotAPlainNumber(String text) {
        assertRefused(
                text, x -> x.number(Range.POSITIVE), "is \"" + text + "\", but must be a plain number, such as 12.5");
    }

    @Test
    void statesTheRangeAndSpotsAPercentage() {
        assertRefused("20", x -> x.number(Range.FRACTION), "is 20, but must be between 0 and 1. Did you mean 0.2?");
        assertRefused("200", x -> x.number(Range.FRACTION), "is 200, but must be between 0 and 1.");
        assertRefused("0", x -> x.number(Range.POSITIVE), "is 0, but must be above 0 and at most 1e12.");
        assertRefused("1e999", x -> x.number(Range.between(0.1, 500)), "is 1e999, but must be between 0.1 and 500.");
    }

    @Test
    @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void answersAVeryLongNumberQuicklyAndBriefly() {
        String digits = "9".repeat(200_000);
        String shown = "9".repeat(60) + "...";

        assertRefused(digits, x -> x.number(Range.FRACTION), "is " + shown + ", but must be between 0 and 1.");
        assertRefused(
                digits + "x",
                x -> x.number(Range.FRACTION),
                "is \"" + shown + "\", but must be a plain number, such as 12.5");
    }

    @Test
    void neverRoundsOrWrapsAWholeNumber() {
        assertThat(field("12.0").integer(Range.POSITIVE)).isEqualTo(12);
        assertRefused("1.5", x -> x.integer(Range.POSITIVE), "is 1.5, but must be a whole number");
        assertRefused("3000000000", x -> x.integer(Range.POSITIVE), "is 3000000000, which is too large");
    }

    @ParameterizedTest
    @CsvSource({"true, true", "Yes, true", "ON, true", "False, false", "no, false", "off, false"})
    void readsFlagsInAnyCase(String text, boolean value) {
        assertThat(field(text).flag()).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({"0, PT0S", "250ms, PT0.25S", "30 s, PT30S", "5min, PT5M", "5m, PT5M", "1.5H, PT90M", "2d, PT48H"})
    void readsDurationsWithTheirUnit(String text, Duration value) {
        assertThat(field(text).duration()).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"30", "-5s", "1:30", "2 weeks", "99999999999999999999d"})
    void refusesADurationThatItWouldHaveToGuess(String text) {
        assertRefused(
                text,
                YamlField::duration,
                "is \"" + text + "\", but must be a time with its unit, such as 30s, 5min or 2h");
    }

    @Test
    void picksAChoiceInAnyCaseButPrefersTheExactOne() {
        assertThat(field("PV").oneOf(List.of("pv", "genset"))).isEqualTo("pv");
        assertThat(field("PV").oneOf(List.of("pv", "PV"))).isEqualTo("PV");
        assertRefused(
                "gensett",
                x -> x.oneOf(List.of("pv", "genset")),
                "is \"gensett\", which is not known. Did you mean genset?");
    }

    @Test
    void keepsTextThatYamlWouldTakeForSomethingElse() {
        assertThat(List.of("no", "007", "1.10"))
                .allSatisfy(text -> assertThat(field(text).text()).isEqualTo(text));
    }

    @Test
    void saysWhichShapeAValueMustHave() {
        assertThat(field("{a: 1}").isSection()).isTrue();
        assertThat(field("[a]").isSection()).isFalse();
        assertRefused("[a]", YamlField::text, "must be a single value");
        assertRefused("' '", YamlField::text, "is empty");
        assertRefused("a", YamlField::section, "must hold \"key: value\" lines");
        assertRefused("maybe", YamlField::flag, "is \"maybe\", but must be true or false");
    }

    @Test
    void placesAParsersRefusalInTheFile() {
        Function<String, String> parser = text -> {
            throw new IllegalArgumentException("must be a code");
        };

        assertRefused("taka", x -> x.as(parser), "is \"taka\", but must be a code");
    }

    private static YamlField field(String value) {
        return YamlSection.parse(new TextFile("site.yaml", "# A site\nx: " + value))
                .required("x");
    }

    private static void assertRefused(String value, Function<YamlField, ?> reading, String problem) {
        assertThatThrownBy(() -> reading.apply(field(value)))
                .isInstanceOf(BadInputException.class)
                .hasMessage("site.yaml:2: x " + problem);
    }
}
