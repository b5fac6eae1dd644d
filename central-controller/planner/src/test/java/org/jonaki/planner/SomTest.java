package org.jonaki.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jonaki.planner.TestStudies.answer;
import static org.jonaki.planner.TestStudies.assertFigures;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Map;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.linear.LinearConstraint;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.NonNegativeConstraint;
import org.hipparchus.optim.linear.Relationship;
import org.hipparchus.optim.linear.SimplexSolver;
import org.jonaki.planner.finance.ProjectFinance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SomTest {
    private static final double[] LOAD_KW = {
        60, 55, 50, 50, 55, 60, 70, 80, 90, 95, 100, 100, 100, 100, 95, 95, 100, 120, 150, 160, 140, 110, 85, 70
    };
    private static final double[] SUN = {
        0, 0, 0, 0, 0, 0, 0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.9, 0.8, 0.7, 0.5, 0.3, 0.1, 0, 0, 0, 0, 0, 0
    };

    @TempDir
    private Path folder;

    /**
     * The feed makes 36 × 15 × 0.2 / 3.6 = 30 kW, the sun 8 and the utility its 40, which leaves 22 to the fuel cell. With
     * no interest on the fund, a part costs a tenth of its price, and its price over its life.
     */
    @Test
    void theYearlyCostIsAsWorkedByHand() {
        JsonNode year = answer(TestStudies.write(folder, """
                study: contract
                interest: 0.1
                depreciation_rate: 0
                seasons:
                  - {id: summer, days: 200, load_kw: 100, sun_kw_m2: 0.5, import_price: 6}
                  - {id: winter, days: 165, load_kw: 10, import_price: 4, export_price: 3}
                utility: {contract_kw: 40, max_export_kw: 15, base_charge_per_kw_month: 200}
                sources:
                  - {id: cell, kind: genset, rated_kw: 50, capital_per_kw: 1000, life_years: 10, running_per_kwh: 10}
                  - {id: wood, kind: genset, rated_kw: 40, capital_per_kw: 500, life_years: 5, running_per_kwh: 2.5,
                     feed: {kg_per_h: 36, mj_per_kg: 15, efficiency: 0.2}}
                  - {id: sun, kind: pv, rated_kw: 20, capital_per_kw: 2000, life_years: 20, derating: 0.8}
                network: [{id: cables, capital: 10000, life_years: 20}]
                """));

        // Running: 4,800 h × (75 + 220) + 3,960 h × 62.5. Utility: 4,800 h × 240 - 3,960 h × 45 + 12 × 200 × 40.
        assertFigures(
                year,
                "costs/running 1663500.0, costs/utility 1069800.0, costs/plant 22000.0, costs/network 1500.0, yearly_cost 2756800.0");
    }

    @Test
    void theSinkingFundIsTheTabledOne() {
        assertThat(ProjectFinance.sinkingFundFactor(0.1, 10)).isCloseTo(0.062745, within(1e-6));
    }

    /** The plant is free here, so that its cost cannot hide a poor schedule. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void evolutionComesWithinHalfAPercentOfTheLinearProgramme(int seed) {
        JsonNode year =
                answer(TestStudies.write(folder, """
                study: contract
                seed: %d
                interest: 0.1
                seasons: [{id: all, days: 365, load_kw: %s, sun_kw_m2: %s, import_price: 6.3, export_price: 1}]
                utility: {contract_kw: {from: 0, to: 100, step: 0.5}, max_export_kw: 30, base_charge_per_kw_month: 400}
                sources:
                  - {id: cell, kind: genset, rated_kw: 80, capital_per_kw: 0, life_years: 10, running_per_kwh: 10}
                  - {id: sun, kind: pv, rated_kw: 180, capital_per_kw: 0, life_years: 20, derating: 1}
                  - {id: bank, kind: battery, rated_kw: 50, hours: 4, efficiency: 0.85, capital_per_kw: 0, life_years: 5, running_per_kwh: 2}
                search: {evaluations: 30000}
                """.formatted(seed, Arrays.toString(LOAD_KW), Arrays.toString(SUN))));

        assertThat(year.get("within_limits").asBoolean()).isTrue();
        assertThat(year.get("yearly_cost").asDouble() / exactOptimum()).isBetween(1 - 1e-9, 1.005);
    }

    /** Each hour has the fuel cell, import, export, charge, discharge and stored energy. The peak import comes last. */
    private static double exactOptimum() {
        int peak = 6 * 24;
        var costs = new double[peak + 1];
        costs[peak] = 12 * 400;
        var limits = new ArrayList<LinearConstraint>();
        for (int hour = 0; hour < 24; hour++) {
            int at = 6 * hour;
            System.arraycopy(new double[] {365 * 10, 365 * 6.3, -365, 0, 365 * 2}, 0, costs, at, 5);
            limits.add(limit(
                    Map.of(at, 1.0, at + 1, 1.0, at + 2, -1.0, at + 3, -1.0, at + 4, 1.0),
                    Relationship.GEQ,
                    LOAD_KW[hour] - 180 * SUN[hour]));
            limits.add(
                    limit(Map.of(at + 5, 1.0, (at + 11) % peak, -1.0, at + 3, 0.85, at + 4, -1.0), Relationship.EQ, 0));
            limits.add(limit(Map.of(at + 1, 1.0, peak, -1.0), Relationship.LEQ, 0));
            double[] max = {80, 100, 30, 50, 50, 200};
            for (int i = 0; i < max.length; i++) {
                limits.add(limit(Map.of(at + i, 1.0), Relationship.LEQ, max[i]));
            }
        }
        return new SimplexSolver()
                .optimize(
                        new MaxIter(10_000),
                        new LinearObjectiveFunction(costs, 0),
                        new LinearConstraintSet(limits),
                        new NonNegativeConstraint(true))
                .getValue();
    }

    private static LinearConstraint limit(Map<Integer, Double> terms, Relationship relationship, double value) {
        var coefficients = new double[6 * 24 + 1];
        terms.forEach((variable, coefficient) -> coefficients[variable] = coefficient);
        return new LinearConstraint(coefficients, relationship, value);
    }

    @Test
    void theThreeCasesComeInThePapersOrder() {
        JsonNode cases = answer("som-contract", "search.evaluations=20000").get("cases");

        assertThat(cases.valueStream().map(one -> one.get("within_limits").asBoolean()))
                .containsExactly(true, true, true);
        assertThat(cases.valueStream().map(one -> one.get("yearly_cost").asDouble()))
                .isSorted();
    }
}
