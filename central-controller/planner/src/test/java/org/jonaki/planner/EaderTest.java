package org.jonaki.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jonaki.planner.TestStudies.answer;
import static org.jonaki.planner.TestStudies.assertFigures;
import static org.jonaki.planner.TestStudies.row;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected figures are those of Agalgaonkar and others, as recomputed from their inputs. */
class EaderTest {

    @ParameterizedTest
    @CsvSource({
        "eader-single, case-1, bagasse, 6864.84, 825.37, 10512, 12614.4, 876000, 4380000",
        "eader-single, case-2, bagasse, 6864.84, 825.37, 8726.4, 7330.2, 509040, 2545200",
        "eader-hybrid, case-3, bagasse, 48053.89, 5777.62, 73584, 88300.8, 6132000, 30660000",
        "eader-hybrid, case-3, gas, 38614.73, 11624.18, 525600, 352634, 4380000, 4325652.5",
        "eader-hybrid, case-4, bagasse, 68648.4, 8253.7, 61056, 69604, 4833600, 24168000",
        "eader-hybrid, case-4, gas, 77229.5, 23248.4, 961920, 280851, 3488400, 3.44512e6",
        "eader-alamprabhu, as-published, bagasse, 278026, 33428, 1515888, 1085714, 17424000, 92928000",
        "eader-alamprabhu, as-published, gas, 143338, 17234, 209207, 603815, 16092872, 19215370",
        "eader-alamprabhu, as-published, biomass, 23169, 2786, 17716, 0, 393683, 629893",
        "eader-alamprabhu, as-published, wind, 733680, 88212, 138541, 0, 27708194, 0"
    })
    void annualisesEachSourcesCosts(ArgumentsAccessor row) {
        assertFigures(
                row(
                        row(answer(row.getString(0)).get("cases"), "case", row.get(1))
                                .get("costs"),
                        "source",
                        row.get(2)),
                "capital %4$s, replacement %5$s, upkeep %6$s, fuel %7$s, electric_kwh %8$s, heat_kwh %9$s"
                        .formatted(row.toArray()));
    }

    @Test
    void findsTheLeastCostMix() {
        JsonNode cases = answer("eader-hybrid").get("cases");

        assertFigures(cases.get(0), "bagasse_kw 700, gas_kw 500, cost_per_generated_kwh 0.10885");
        assertFigures(cases.get(1), "bagasse_kw 1000, gas_kw 1000, cost_per_generated_kwh 0.18635");
    }

    @Test
    void gasCostsLessIfItsHeatingValueIsTakenAsPrinted() {
        assertFigures(answer("eader-hybrid", "sources.gas.fuel.kwh_per_unit=12.5"), "cases/0/costs/1/fuel 278580.9");
    }

    @Test
    void countsTheNetworkTheOverheadsAndTheSalesOfAlamprabhuPathar() {
        assertFigures(
                answer("eader-alamprabhu").at("/cases/1"),
                "year/network_cost 64011.13, cost_per_generated_kwh 0.080046, cost_per_kwh 0.090333, year/export_kwh 7.01743e6, "
                        + "costs/0/overhead 278798, costs/1/overhead 105650, costs/2/overhead 54468, costs/3/overhead 8804");
    }

    @Test
    void keepsTheReserveAndTheLimitOnExchange() {
        JsonNode mix = answer("eader-alamprabhu", "grid.export_price=0.01").at("/cases/0");
        double firmKw = 6000
                + mix.get("gas_kw").asDouble()
                + mix.get("biomass_kw").asDouble()
                + 0.221967 * mix.get("wind_kw").asDouble();

        assertThat(firmKw).isBetween(12_000.0, 12_300.0);
        assertThat(mix.at("/year/export_kwh").asDouble()).isBetween(1.0, 890.7 * 8760);
    }

    @Test
    void importsOnlyUpToTheLimit() {
        String[] short5kW = {"load_kw=105", "grid.import_price=0.2"};

        assertFigures(
                answer("eader-single", short5kW).at("/cases/0/year"),
                "import_kwh 43800, grid_cost 8760, unserved_kwh 0");
        assertThat(answer("eader-single", "load_kw=120", short5kW[1])
                        .at("/cases/0/within_limits")
                        .asBoolean())
                .isFalse();
    }

    @Test
    void aMixMustAlsoGiveTheHeat() {
        assertThat(answer("eader-single", "heat_kw=501")
                        .at("/cases/0/within_limits")
                        .asBoolean())
                .isFalse();
        assertThat(answer("eader-single", "heat_kw=500")
                        .at("/cases/0/within_limits")
                        .asBoolean())
                .isTrue();
    }
}
