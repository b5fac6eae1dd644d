package org.jonaki.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jonaki.planner.TestStudies.answer;
import static org.jonaki.planner.TestStudies.assertFigures;
import static org.jonaki.planner.TestStudies.row;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected figures were recomputed, apart from this code, from the inputs of Khan's thesis. */
class KhanTest {

    @Test
    void twelveDegreesMeetsMostOfTheDemandThoughTwentyThreeYieldsMore() {
        JsonNode tilt = answer("khan-tilt");

        assertFigures(tilt, "tilt_deg 12, shortage_kwh 5399.5, generation_kwh 61705");
        assertFigures(row(tilt.get("tilts"), "tilt_deg", 11), "shortage_kwh 5402.0");
        assertFigures(row(tilt.get("tilts"), "tilt_deg", 23), "shortage_kwh 5909.5, generation_kwh 63158.5");
        assertFigures(tilt.get("sensitivity"), "0/if_array_kwp 48, 0/tilt_deg 10, 1/if_array_kwp 49, 1/tilt_deg 11");
    }

    @Test
    void elevenAndTwelveDegreesWinMostTrials() {
        List<JsonNode> byWins = answer("khan-tilt")
                .get("tilts")
                .valueStream()
                .sorted(Comparator.comparingInt(row -> -row.get("wins").asInt()))
                .toList();

        assertThat(byWins.subList(0, 2)).map(row -> row.get("tilt_deg").asInt()).containsExactly(12, 11);
        assertThat(byWins.stream().mapToInt(row -> row.get("wins").asInt()).sum())
                .isEqualTo(1000);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0, 3, 7101, 55849, 0, 130000, 11299800, 159.1297, 17.9504",
        "10, 10, 8, 53350, 9900, 300, 1360000, 3340000, 6.295947, 5.3058",
        "10, 10, 12, 61170, 4880, 3100, 1440000, 2416000, 4.160496, 3.8380",
        "15, 10, 12, 67350, 2300, 6700, 1790000, 2250000, 3.709810, 3.5743"
    })
    void sizesByTheMonth(ArgumentsAccessor row) {
        assertFigures(
                row(
                        answer("khan-monthly").get("designs"),
                        "solar_kw",
                        row.getInteger(0),
                        "wind_kw",
                        row.getInteger(1),
                        "biogas_kw",
                        row.getInteger(2)),
                "generation_kwh %4$s, shortage_kwh %5$s, surplus_kwh %6$s, capital %7$s, total_cost %8$s, cost_per_renewable_kwh %9$s, cost_per_kwh %10$s"
                        .formatted(row.toArray()));
    }

    @ParameterizedTest
    @CsvSource({
        "total-cost, 15, 10, 12",
        "cost-per-renewable-kwh, 15, 10, 12",
        "renewable-share, 15, 10, 12",
        "generation, 15, 10, 12",
        "capital, 1, 0, 3",
        "mismatch, 10, 10, 12"
    })
    void ranksByAnyCriterion(String criterion, int solar, int wind, int biogas) {
        assertFigures(
                answer("khan-monthly", "rank_by=" + criterion),
                "solar_kw %d, wind_kw %d, biogas_kw %d".formatted(solar, wind, biogas));
    }

    @ParameterizedTest
    @CsvSource({"as-programmed, 220.94, 204.69, 190.56, 162.28", "aluminium, 227.53, 222.73, 218.08, 207.11"})
    void theTieLineDropsWithItsLength(ArgumentsAccessor row) {
        assertFigures(
                row(answer("khan-tie-line").get("cases"), "case", row.get(0)).get("lengths"),
                "0/far_end_v %2$s, 2/far_end_v %3$s, 4/far_end_v %4$s, 9/far_end_v %5$s".formatted(row.toArray()));
    }

    @Test
    void theLongestLineIsTheOneThatDropsJustWhatIsAllowed() {
        assertFigures(answer("khan-tie-line", "max_drop=" + (1 - 218.08 / 230)), "cases/0/longest_m 500");
    }

    @ParameterizedTest
    @CsvSource({
        "20, 25, 914857, 6.012, 3.279",
        "20, 30, 1806286, 3.045, 3.279",
        "15, 25, 1499857, 3.667, 4.469",
        "25, 35, 2112714, 2.603, 2.589"
    })
    void bothSidesArePaidBack(int buy, int sell, String profit, String operatorYears, String prosumerYears) {
        JsonNode study = answer("khan-payback");

        assertFigures(study, "sold_kwh 178286");
        assertFigures(
                row(study.get("prices"), "buy_price", buy, "sell_price", sell),
                "operator_profit %s, operator_payback_years %s, prosumer_payback_years %s"
                        .formatted(profit, operatorYears, prosumerYears));
    }

    @Test
    void aLossNeverPaysBack() {
        assertThat(row(answer("khan-payback").get("prices"), "buy_price", 30, "sell_price", 20)
                        .get("operator_payback_years")
                        .isNull())
                .isTrue();
    }

    @Test
    void adoptionFollowsTheEarlierProgramme() {
        assertFigures(
                answer("khan-adoption").get("years"),
                "4/at_100_percent_mwp 202, 4/at_200_percent_mwp 404, 9/at_50_percent_mwp 1255, 14/at_150_percent_mwp 32451, 19/at_100_percent_mwp 218631");
    }
}
