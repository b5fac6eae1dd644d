package org.jonaki.protocol.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import org.jonaki.protocol.ConnectionState;
import org.jonaki.protocol.Id;
import org.junit.jupiter.api.Test;

class CodedTextTest {
    @Test
    void keepsItsArgumentsAsAPersonWouldWriteThem() {
        CodedText text = CodedText.of(
                "a.b", new Id("north"), ConnectionState.LOCKED_OUT, 20.0, 0.1 + 0.2, 1e12, 7L, List.of("tv", "fans"));

        assertThat(text.args()).containsExactly("north", "locked-out", "20", "0.3", "1000000000000", "7", "tv, fans");
    }

    @Test
    void neverTakesAnArgumentForAPlaceholder() {
        CodedText text = CodedText.of("common.both", CodedText.verbatim("{1} $0 \\"), CodedText.verbatim("o'clock"));

        assertThat(text.english()).isEqualTo("{1} $0 \\; o'clock");
    }

    @Test
    void showsACodeOfALaterReleaseWithItsArguments() {
        assertThat(CodedText.of("storm.warning", "north", 3).english()).isEqualTo("storm.warning north 3");
        assertThat(CodedText.of("common.later").english()).isEqualTo("common.later");
    }

    @Test
    void isInEnglishInALanguageThatHasNoCatalogue() {
        CodedText text = CodedText.of("common.unknown-value", "role", "boss", "There are none.");

        assertThat(text.render(Locale.FRENCH, (kind, value) -> value))
                .isEqualTo("role is boss, which is not known. There are none.");
    }
}
