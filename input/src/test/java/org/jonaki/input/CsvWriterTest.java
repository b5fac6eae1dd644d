package org.jonaki.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The quoting is that of RFC 4180, section 2. */
class CsvWriterTest {
    @Test
    void quotesOnlyCellsThatNeedIt() {
        CsvWriter csv = new CsvWriter().row("a", -1.5, "", 7).row(List.of("b,c", "say \"d\"", "e\nf"));

        assertThat(csv).hasToString("a,-1.5,,7\n\"b,c\",\"say \"\"d\"\"\",\"e\nf\"\n");
    }

    @Test
    void excelGetsAByteOrderMarkAndQuotedRows() {
        assertThat(CsvWriter.forExcel("name", "amount").row("রহিম", 5))
                .hasToString("\uFEFFname,amount\r\n\"রহিম\",\"5\"\r\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {"=1+1|'=1+1", "+1|'+1", "-1|'-1", "@SUM(A1)|'@SUM(A1)", "` =1`|`' =1`", "a;=1|a;'=1", "a=1|a=1"})
    void aPersonsTextIsNeverAFormula(String typed, String written) {
        assertThat(CsvWriter.userText(typed)).isEqualTo(written);
    }

    @Test
    void fixedDecimalsAreRoundedAndPadded() {
        assertThat(List.of(CsvWriter.fixed(1234.5, 3), CsvWriter.fixed(2 / 3.0, 4)))
                .containsExactly("1234.500", "0.6667");
    }

    @Test
    void aFailedOutputIsNotPassedOver() throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();

        assertThatThrownBy(() -> new CsvWriter(closed).row("a")).isInstanceOf(UncheckedIOException.class);
    }
}
