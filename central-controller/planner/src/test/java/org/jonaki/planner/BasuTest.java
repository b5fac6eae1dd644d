package org.jonaki.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jonaki.planner.TestStudies.answer;
import static org.jonaki.planner.TestStudies.assertFigures;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The load flows and rates were recomputed, apart from this code, from the inputs of Basu and others. */
class BasuTest {
    /** One line with no loss, so that the money can be worked out by hand. */
    private static final String SMALL = """
            study: chp
            network:
              base_kva: 100
              buses: [{id: a}, {id: b, load_kw: 100}]
              lines: [{id: ab, from: a, to: b, r_pu: 0, x_pu: 0.01}]
            sites: [b]
            rated_kw: 100
            track: electric
            load_share: [.5,.5,.5,.5,.5,.5,.5,.5,.5,.5,.5,.5, 1,1,1,1,1,1,1,1,1,1,1,1]
            heat_kw: [200,200,200,200,200,200,200,200,200,200,200,200, 100,100,100,100,100,100,100,100,100,100,100,100]
            units: [{id: engine, capital_per_kw: 1000, running_per_kwh: 0.1, heat_per_kwh: 2}]
            heat_store: {fixed: 1000, capital_per_kwh: 10}
            battery: {capital_per_kwh: 200}
            tariff: {per_kwh: 0.2, per_month: 10, per_peak_kw_month: 1, per_heat_kwh: 0.05, export_price: 0.1}
            economics: {years: 20, discount_rate: 0.1, inflation: 0.03, fixed: 5000}
            """;

    @TempDir
    private Path folder;

    @Test
    void solvesMeshedAndRadialNetworks() {
        JsonNode six = answer("basu-6-bus").get("cases");

        assertFigures(six.get(0), "slack_kw 192.12, loss_kw 7.117, lowest_voltage_pu 0.88639");
        assertFigures(six.get(1), "slack_kw 192.11, loss_kw 7.111, lowest_voltage_pu 0.88774");
        assertFigures(answer("basu-14-bus"), "slack_kw 3459.23, loss_kw 409.23, lowest_voltage_pu 0.65932");
        assertThat(six.at("/0/lines")
                        .valueStream()
                        .mapToDouble(line -> line.get("loss_kw").asDouble())
                        .sum())
                .isCloseTo(7.117, within(5e-4));
    }

    @Test
    void busSixIsTheMostSensitiveButIsPassedOverForBeingAtALinesEnd() {
        JsonNode six = answer("basu-6-bus").get("cases");
        Stream<String> strongestFirst = six.at("/0/buses")
                .valueStream()
                .sorted(Comparator.comparingDouble(
                        bus -> bus.get("loss_sensitivity").asDouble()))
                .map(bus -> bus.get("bus").asText());

        assertThat(strongestFirst).startsWith("6", "5", "4");
        assertThat(six.at("/1/sites").asText()).as("the paper's own choice").isEqualTo("5, 4, 2");
    }

    @Test
    void aSensitivityIsTheSlopeOfTheLoss() {
        JsonNode before = answer("basu-14-bus");
        double changeKw = answer("basu-14-bus", "network.buses.9.load_kw=60.99")
                        .get("loss_kw")
                        .asDouble()
                - before.get("loss_kw").asDouble();

        assertThat(before.at("/buses/8/loss_sensitivity").asDouble()).isCloseTo(changeKw / 0.01, withinPercentage(0.1));
    }

    @Test
    void saysSoWhenTheLinesCannotCarryTheLoad() {
        JsonNode study = answer("basu-14-bus", "network.buses.9.load_kw=2000");

        assertThat(study.get("within_limits").asBoolean()).isFalse();
        assertThat(study.get("verdict").asText()).contains("cannot carry this load");
    }

    @Test
    void paybacksGiveTheseRatesOfReturn() {
        assertFigures(
                answer("basu-returns").get("investments"),
                "0/irr_percent 65.69, 1/irr_percent 41.08, 2/irr_percent 29.84, 3/irr_percent 69.62, 4/irr_percent 41.09, 5/irr_percent 32.75, "
                        + "1/net_present_value 8063.987, 1/payback_years 2.700");
    }

    /** Either way 1,800 kWh and 3,600 kWh of heat are sold a day: 365 × (360 + 180 - 180) + 12 × 110. */
    @Test
    void eachWayOfTrackingNeedsItsOwnStore() {
        Path study = TestStudies.write(folder, SMALL);

        assertFigures(
                answer(study),
                "year/store_kwh 1200.0, investment 118000.0, gain_per_year 132720.0, net_present_value 1310596");
        assertFigures(
                answer(study, "track=thermal"), "year/store_kwh 600.0, investment 225000.0, gain_per_year 132720.0");
    }

    @Test
    void limitsOnVoltageAndOnALineEachCallForMoreGeneration() {
        Path study = TestStudies.write(
                folder,
                SMALL.replace("rated_kw: 100", "rated_kw: [0, 50, 80, 100]")
                        .replace("running_per_kwh: 0.1", "running_per_kwh: 1"));

        assertFigures(answer(study), "bus_b_kw 0");
        assertFigures(answer(study, "network.lines.ab.max_kva=30"), "bus_b_kw 80");
        assertFigures(answer(study, "network.lines.ab.r_pu=0.08"), "bus_b_kw 50");
    }

    @Test
    void electricTrackingPaysBackSoonerThanThermal() {
        JsonNode cases = answer("basu-chp").get("cases");

        assertThat(cases.valueStream().map(one -> one.get("within_limits").asBoolean()))
                .containsOnly(true);
        assertThat(cases.at("/0/payback_years").asDouble())
                .isLessThan(cases.at("/1/payback_years").asDouble())
                .isGreaterThan(cases.at("/2/payback_years").asDouble());
        JsonNode site = cases.at("/0/sites/0");
        assertThat(site.get("turbine_kw").asDouble() / site.get("diesel_kw").asDouble())
                .isCloseTo(0.3, within(1e-9));
    }
}
