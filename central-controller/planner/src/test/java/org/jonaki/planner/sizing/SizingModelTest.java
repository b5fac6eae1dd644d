package org.jonaki.planner.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jonaki.planner.TestStudies.answer;
import static org.jonaki.planner.TestStudies.assertFigures;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.planner.TestStudies;
import org.jonaki.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

class SizingModelTest {
    private static final Path OUESSANT = Path.of("examples/benchmarks/ouessant.yaml");

    /** A steady 10 kW, and money that is not discounted, so that all can be worked out by hand. */
    private static final String STEADY = """
            study: sizing
            timezone: UTC
            load: {shapes: [{id: all, daily_kw: 10}], day_noise: 0, hour_noise: 0}
            economics: {years: 10, discount_rate: 0, fixed: 1000}
            dispatch: {strategy: load-following, reserve: 0}
            sources:
              - id: diesel
                kind: genset
                rated_kw: [8, 20, 40]
                fuel: {price: 2, idle_per_rated_kwh: 0.05, per_kwh: 0.2}
                emissions: {nox: 50}
                cost: {capital: 100, upkeep_per_h: 0.01, life_hours: 35040}
            """;

    @TempDir
    private Path folder;

    @ParameterizedTest(name = "case {0}")
    @CsvSource({
        "B, 1800, 28551225.81, 0.29900899, 994890.628, 0.000, 5578, 0.38813425, 0",
        "C, 900, 23737346.59, 0.26396187, 900228.703, 394424.690, 5578, 0.41212742, 2045"
    })
    void agreesWithMicrogridsPyOnOuessant(ArgumentsAccessor row) {
        Needs.shared("data/ouessant-2016.csv");

        assertFigures(
                answer(
                        OUESSANT,
                        "sources.pv.rated_kw=3000",
                        "sources.battery.capacity_kwh=5000",
                        "sources.genset.rated_kw=" + row.get(1),
                        "limits.max_unserved_share=1"),
                "net_present_cost %3$s, cost_per_kwh %4$s, fuel_l %5$s, unserved_kwh %6$s, year/genset_hours %7$s, renewable_share %8$s, year/unserved_hours %9$s, year/spilled_kwh 389556.316"
                        .formatted(row.toArray()));
    }

    /** 3 L an hour. The genset lasts 4 years, so it is bought three times, and half of the last is left. */
    @Test
    void pricesAGensetOverItsLifeAndCountsWhatItEmits() {
        assertFigures(
                answer(TestStudies.write(folder, STEADY)),
                "diesel_kw 20, fuel_l 26280.0, capital 3000.0, costs/0/life_years 4.000, costs/0/replacement 4000.0, costs/0/salvage -1000.0, costs/0/upkeep 17520.0, "
                        + "net_present_cost 549120.0, emissions/nox_kg 1314.0, emissions/co2_kg 70693.2, renewable_share 0.000");
    }

    @Test
    void limitsDecideWhatMayWin() {
        Path study = TestStudies.write(folder, STEADY);

        assertFigures(answer(study, "limits.max_unserved_share=0.2"), "diesel_kw 8, unserved_kwh 17520.0");
        assertFigures(
                answer(study, "limits.max_unserved_share=0.2", "economics.cost_per_unserved_kwh=5"), "diesel_kw 20");
        for (String limit :
                List.of("max_capital=2900", "max_fuel_l=26000", "max_co2_kg=70000", "min_renewable_share=0.001")) {
            assertThat(answer(study, "limits." + limit).get("verdict").asText())
                    .isEqualTo("No design keeps to the limits. The nearest breaks " + limit.split("=")[0] + ".");
        }
    }

    @Test
    void aGridIsBuiltOnlyWhileItIsTheCheaper() {
        Path study = TestStudies.write(folder, STEADY + """
                  - {id: line, kind: grid, optional: true, max_import_kw: 20, import_price: 0.1, outages: [18:00-21:00], emissions: {co2: 500}, cost: {fixed: 0}}
                sensitivity:
                  sources.line.cost.fixed: [100000, 500000]
                """);

        assertFigures(
                answer(study),
                "year/import_kwh 76650.0, fuel_l 3285.0, emissions/co2_kg 47161.65, sensitivity/0/line_kw 20, sensitivity/1/line_kw 0");
    }

    /** Cycle charging runs the battery round, and the converter holds it to 10 kW each way. */
    @Test
    void aBatteryWearsOutByWhatIsDrawnFromItsCells() {
        JsonNode design = answer(
                TestStudies.write(folder, STEADY + """
                  - {id: bank, kind: battery, capacity_kwh: 100, charge_efficiency: 1, discharge_efficiency: 1, cost: {capital: 1, life_cycles: 500},
                     converter: {rated_kw: 10, efficiency: 0.8, cost: {capital: 1}}}
                """),
                "dispatch.strategy=cycle-charging",
                "sources.diesel.rated_kw=20");
        double dischargedKwh = design.at("/year/discharged_kwh").asDouble();

        assertThat(dischargedKwh / design.at("/year/charged_kwh").asDouble()).isCloseTo(0.64, within(0.001));
        assertThat(design.at("/costs/1/life_years").asDouble()).isCloseTo(50_000 / (dischargedKwh / 0.8), within(1e-9));
    }

    @Test
    void panelsAloneAreNoDesign() {
        JsonNode study = answer(
                "sandwip",
                "sources.battery.capacity_kwh=0",
                "sources.diesel.rated_kw=0",
                "limits.max_unserved_share=1");

        assertThat(study.get("verdict").asText()).contains("the need for a battery, a genset or a grid");
    }

    @ParameterizedTest(name = "{0} days of {1} min")
    @CsvSource({"366, 60", "731, 60", "30, 15"})
    void aSeriesOfAnyLengthAndStepStandsForAMeanYear(int days, int minutes) throws IOException {
        Instant start = Instant.parse("2024-01-01T00:00:00Z");
        Files.write(
                folder.resolve("load.csv"),
                Stream.concat(
                                Stream.of("Time;Load (W)"),
                                IntStream.range(0, days * 1440 / minutes)
                                        .mapToObj(row -> start.plusSeconds(60L * minutes * row) + ";10000"))
                        .toList());

        JsonNode design = answer(TestStudies.write(folder, STEADY.replaceFirst("load: .*", "series: load.csv")));

        assertFigures(design, "net_present_cost 549120.0, year/demand_kwh 87600.0");
        assertThat(design.path("notes").toString().contains("only 30 days")).isEqualTo(days == 30);
    }

    /** The essay's resources are only in figures, so its totals are a range to stay near, and no more. */
    @ParameterizedTest
    @CsvSource({"arran, 41897", "multan, 44069"})
    void theEssaysHousesCostAboutWhatItSays(String house, double cost) {
        assertThat(answer(house).get("net_present_cost").asDouble()).isCloseTo(cost, withinPercentage(20));
    }
}
