package org.jonaki.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessagesTest {
    @Test
    void keepsAnErrorOnOneLine() {
        assertThat(BadInputException.at("a.csv", 3, "one\r\ntwo\u2028three\tfour"))
                .hasMessage("a.csv:3: one two three four");
    }

    @Test
    void cutsALongQuoteBetweenCharacters() {
        assertThat(BadInputException.quote("a" + "💡".repeat(99))).isEqualTo("\"a" + "💡".repeat(59) + "...\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BATERY | Did you mean battery?
            gesnet | Did you mean genset?
            pvs    | Did you mean pv?
            ac     | Use one of: pv, battery, genset.
            wind   | Use one of: pv, battery, genset.
            """)
    void offersAWordOnlyWhenItIsNear(String word, String hint) {
        assertThat(Spelling.hint(word, List.of("pv", "battery", "genset"))).isEqualTo(hint);
    }

    @Test
    void listsAtMostTwentyChoices() {
        List<String> many =
                IntStream.rangeClosed(1, 5_000).mapToObj(n -> "pv-" + n).toList();

        assertThat(Spelling.hint("diesel", many)).endsWith("pv-19, pv-20 and 4980 more.");
        assertThat(Spelling.hint("diesel", List.of())).isEqualTo("There are none.");
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "500, 500", "0.30000000000000004, 0.3", "1e-7, 0.0000001", "-1.5e9, -1500000000"})
    void writesNumbersAsAPersonWould(double value, String text) {
        assertThat(Range.plain(value)).isEqualTo(text);
    }
}
