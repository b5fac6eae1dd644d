package org.jonaki.model.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.jonaki.input.TextFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TiesTest {
    private static final String TIE = "ties: [{id: link, neighbour: east, length_m: 1000, %s}]\n";

    /** 5 % of 230 V across 0.6 ohm is 19.2 A in each of three phases; a breaker of 10 A passes 6.9 kVA. */
    @ParameterizedTest
    @CsvSource({"reactance_ohm_per_km: 0, 13.225", "breaker_a: 10, 6.21"})
    void aTieCarriesWhatItsVoltageDropAndItsBreakerAllow(String setting, double kw) {
        Site site = site(TIE.formatted(setting) + "cpus: [{id: plant, sources: [diesel], breakers: [link]}]");

        assertThat(site.ties().get(0).limitKw(230)).isCloseTo(kw, within(0.001));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            follows: false | {id: plant, sources: [diesel]}                                   | has no CPU for "link"
            follows: true  | {id: plant, sources: [diesel], breakers: [link]}                 | needs trims: true
            follows: false | {id: plant, sources: [diesel], breakers: [lnk]}                  | Did you mean link?
            follows: false | {id: a, sources: [diesel], breakers: [link]}, {id: b, breakers: [link]} | already wired to "a"
            max_drop: 5    | {id: plant, sources: [diesel], breakers: [link]}                 | must be between 0.001 and 0.15
            """)
    void aSlipIsNamed(String setting, String cpus, String cause) {
        assertThatThrownBy(() -> site(TIE.formatted(setting) + "cpus: [" + cpus + "]"))
                .hasMessageStartingWith("site.yaml:")
                .hasMessageContaining(cause);
    }

    private static Site site(String lines) {
        return SiteFile.parse(new TextFile(
                "site.yaml",
                "format: 1\nname: West\ntimezone: UTC\nsources: [{id: diesel, kind: genset, rated_kw: 9}]\n" + lines));
    }
}
