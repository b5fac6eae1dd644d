package org.jonaki.model.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.jonaki.input.TextFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TariffReaderTest {
    private static final String SITE = """
            format: 1
            name: Char
            timezone: UTC
            sources: [{id: roof, kind: pv, rated_kw: 1}]
            tariffs:
              - id: home
                from: 2026-01-01
                price: 12.10
                periods: [{hours: [fri-sun 22:00-06:00, wed 12:00-13:00], price: 0.07, generation_price: 1}]
                generation: {metering: net, price: 3}
                fixed_charge: 20
                prepaid: {warn_below: 50, grace: 2h, lifeline: [fans], cut_hours: sun-thu 10:00-15:00}
              - {id: shop, price: 9, blocks: [{up_to_kwh: 50.5, price: 4}], demand_charge: 1, connection_fee: 500}
            """;

    @Test
    void aTariffComesBackFromItsStoredFormTheSame() {
        List<Tariff> tariffs = SiteFile.parse(new TextFile("s.yaml", SITE)).tariffs();

        assertThat(tariffs.get(0).periods().get(0).price()).isEqualByComparingTo("0.07");
        assertThat(tariffs)
                .hasSize(2)
                .allSatisfy(tariff -> assertThat(
                                TariffJson.read(TariffJson.write(tariff).toString()))
                        .isEqualTo(tariff));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-01-01 | 2026-02-30 | s.yaml:7: tariff "home": from is "2026-02-30", but there is no such day
            2026-01-01 | 1/1/2026 | such as 2027-01-31
            12.10 | -1 | price is -1, but must be between 0 and 100000
            10:00-15:00 | 10:00-19:00 | nobody is cut back at night
            [fans] | [fan] | Did you mean fans?
            'metering: net, ' | '' | metering is missing
            fixed_charge | 'blocks: []\\n    fixed_charge' | periods or blocks, not both
            'id: shop,' | 'id: home, from: 2026-01-01,' | its own date
            'price: 4}' | 'price: 4}, {up_to_kwh: 50, price: 5}' | above that of the block before
            """)
    void namesThePlaceAndCauseOfAMistake(String right, String wrong, String error) {
        assertThatThrownBy(() ->
                        SiteFile.parse(new TextFile("s.yaml", SITE.replace(right, wrong.replace("\\n", "\n")))))
                .hasMessageContaining(error);
    }
}
