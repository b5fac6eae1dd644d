package org.jonaki.model.series;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberColumnTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1453.5", "1453,5", "1,453.5", "1.453,5", "1 453,5", "1\u00A0453,5", "1\u202F453,5", "1'453.5",
                "1’453.5", "+1453.50", "1.4535E+03", "1,4535e3", "১৪৫৩.৫", "１４５３．５", "١٬٤٥٣٫٥", "\u200E1453.5"
            })
    void readsANumberAsAnyLocaleWritesIt(String load) {
        assertThat(csv(load, "7", "0").loadsKw()).containsExactly(1453.5, 7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,234   | 2,5 | 0   | 1.234
            1,234   | 2.5 | 0   | 1234
            1.234   | 2,5 | 0   | 1234
            1.234   | 2.5 | 0,5 | 1.234
            1,234   | 2   | 0,5 | 1.234
            1,234   | 2   | 0.5 | 1234
            0,234   | 2   | 0   | 0.234
            1.234E3 | 2   | 0   | 1234
            -0.0    | 2   | 0   | 0
            """)
    void learnsTheDecimalMarkFromTheColumnThenFromTheTable(String load, String next, String pv, Double loadKw) {
        assertThat(Double.valueOf(csv(load, next, pv).loadsKw()[0])).isEqualTo(loadKw);
    }

    @Test
    void takesThePointAsDecimalBetweenCommas() {
        var csv = new SeriesText(SeriesText.HEADER + "~2016-01-01 00:00,12.836,0~2016-01-01 01:00,12.113,0");

        assertThat(csv.loadsKw()).containsExactly(12.836, 12.113);
    }

    @Test
    void doesNotGuessWhenTheOtherColumnsDisagree() {
        new SeriesText("time;firmware;load_kw;pv_kw_per_kwp~2016-01-01 00:00;2.1;1,234;0,5~2016-01-01 01:00;2.1;7;0")
                .isRefusedAt(2, "may or may not have a thousands separator");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "inf", "n/a", "#DIV/0!", "5 kW", "5d", "0x10", "1,2,3", "12 5", "10²", "-"})
    void refusesWhatIsNotANumber(String load) {
        csv("7", load, "0").isRefusedAt(3, "load_kw is \"" + load + "\", but must be a number");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,234 | 7     | 0   | 2 | load_kw is 1,234, which may or may not have a thousands separator
            7     | 1.234 | 0   | 3 | load_kw is 1.234, which may or may not have a thousands separator
            2.5   | 2,5   | 0   | 3 | load_kw is "2,5", but the rows above have a decimal point
            2,5   | 2.5   | 0   | 3 | load_kw is "2.5", but the rows above have a decimal comma
            7     | ''    | 0   | 3 | load_kw is empty, but must be a number
            −999  | 7     | 0   | 2 | load_kw is -999, but must be between 0 and 1e12
            1e999 | 7     | 0   | 2 | load_kw is 1e999, but must be between 0 and 1e12
            7     | 7     | 850 | 2 | pv_kw_per_kwp is 850, but must be between 0 and 1.5
            """)
    void namesTheLineAndCauseOfADoubtfulNumber(String load, String next, String pv, int line, String cause) {
        csv(load, next, pv).isRefusedAt(line, cause);
    }

    private static SeriesText csv(String load, String nextLoad, String pv) {
        return new SeriesText("time;load_kw;pv_kw_per_kwp~2016-01-01 00:00;%s;%s~2016-01-01 01:00;%s;0"
                .formatted(load, pv, nextLoad));
    }
}
