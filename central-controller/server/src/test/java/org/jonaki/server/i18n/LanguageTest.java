package org.jonaki.server.i18n;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {
    @Test
    void thereIsOneForEachCatalogueOfTheConsole() {
        assertThat(Language.ALL).extracting(Language::tag).containsExactly("en", "bn");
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
}
