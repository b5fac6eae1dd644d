package org.jonaki.model.customers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jonaki.input.TextFile;
import org.jonaki.protocol.Id;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CustomerFileTest {
    @Test
    void readsWhatAEuropeanExcelSaves() {
        byte[] saved =
                "sep=;\r\nKunden 2026;;\r\nName;CPU;Opening balance\r\n\"Müller; Zoë\";house-1;1.250,50\r\n;;\r\n"
                        .getBytes(Charset.forName("windows-1252"));

        assertThat(CustomerFile.parse(TextFile.decodeAnyEncoding("c.csv", saved)))
                .containsExactly(new CustomerFileRow(
                        "c.csv:4",
                        new Id("house-1"),
                        "Müller; Zoë",
                        Optional.empty(),
                        Optional.of(new BigDecimal("1250.50"))));
    }

    @Test
    void leavesTheDigitsAndJoinersOfANameAlone() {
        String name = "র\u200D্যাব ২";

        assertThat(one(name + ",১২০").name()).isEqualTo(name);
        assertThat(one("'=A1,0").name()).isEqualTo("=A1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"১২০.৫|120.5", "\"1,25,000\"|125000", "\"1,250\"|1250", "-7|-7", "(7.5)|-7.5", "1 250.5|1250.5"})
    void readsAnAmount(String cell, String amount) {
        assertThat(one("Rina," + cell).openingBalance()).hasValue(new BigDecimal(amount));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Rina,1.250|a plain amount",
                "Rina,1E+5|a plain amount",
                "Rina,\"1,250.500\"|a plain amount",
                "Rina,12,5|more cells",
                "???? ????,1|Save it as CSV UTF-8",
                ",1|name must have"
            })
    void refusesWhatCouldBeMisread(String cells, String error) {
        assertThatThrownBy(() -> one(cells)).hasMessageStartingWith("c.csv:2: ").hasMessageContaining(error);
    }

    private static CustomerFileRow one(String cells) {
        return CustomerFile.parse(new TextFile("c.csv", "cpu,name,opening_balance\nhouse-1," + cells))
                .get(0);
    }
}
