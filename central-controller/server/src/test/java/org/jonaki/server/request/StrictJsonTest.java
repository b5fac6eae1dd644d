package org.jonaki.server.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.RefusalException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrictJsonTest {
    record Sample(
            Optional<String> name,
            @FreeText Optional<String> password,
            @Min(1) @Max(9) Long amountMinor,
            Optional<Double> kw,
            boolean critical,
            Optional<List<Id>> categories,
            Optional<DayOfWeek> day,
            Optional<LocalDate> from) {}

    @Test
    void bindsEachKindOfValueAndStripsAllTextButFreeText() {
        assertThat(bind("""
                {"name": " Rina ", "password": " a b ", "amount_minor": 5.0, "kw": 2, "critical": true,
                 "categories": ["heavy", 7], "day": "monday", "from": "2027-01-31"}"""))
                .isEqualTo(new Sample(
                        Optional.of("Rina"),
                        Optional.of(" a b "),
                        5L,
                        Optional.of(2.0),
                        true,
                        Optional.of(List.of(new Id("heavy"), new Id("7"))),
                        Optional.of(DayOfWeek.MONDAY),
                        Optional.of(LocalDate.of(2027, 1, 31))));
    }

    @Test
    void aBlankBodyAndANullAreTheSameAsAKeyThatIsLeftOut() {
        assertThat(bind(" ")).isEqualTo(bind("\uFEFF{\"name\": null, \"critical\": null, \"amount_minor\": null}"));
        assertThat(bind(" ").name()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            []                          | the body must be a JSON object
            {} {}                       | the body is not valid JSON
            {"kw": 1, "kw": 2}          | has a key twice
            {"nane": "x"}               | "nane" is not a known key. Did you mean name?
            {"name": 5}                 | name must be one line of text, of 1 to 200 characters
            {"name": "a\\nb"}           | name must be one line of text
            {"password": 5}             | password must be text
            {"amount_minor": "5"}       | amount_minor must be a whole number from 1 to 9
            {"amount_minor": 1.5}       | amount_minor must be a whole number from 1 to 9
            {"kw": "2"}                 | kw must be a number
            {"critical": "true"}        | critical must be true or false
            {"categories": "heavy"}     | categories must be a list
            {"categories": ["a b"]}     | categories has "a b", but an id is
            {"day": "MONDAY"}           | Did you mean monday?
            {"from": "2027-02-30"}      | from must be a date such as 2027-01-31
            """)
    void refusesAWrongValueAndSaysWhatItMustBe(String body, String cause) {
        assertThatThrownBy(() -> bind(body))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining(cause);
    }

    private static Sample bind(String body) {
        return StrictJson.bind(StrictJson.parse(body), Sample.class);
    }
}
