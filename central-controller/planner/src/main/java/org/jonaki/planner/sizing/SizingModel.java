package org.jonaki.planner.sizing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.DispatchSettings;
import org.jonaki.model.site.Site;
import org.jonaki.model.weather.Weather;
import org.jonaki.optimizer.backtest.DesignBacktests;
import org.jonaki.optimizer.backtest.PlantUsage;
import org.jonaki.optimizer.backtest.StepFlows;
import org.jonaki.planner.finance.ComponentCost;
import org.jonaki.planner.finance.ProjectFinance;
import org.jonaki.planner.search.DesignScore;
import org.jonaki.planner.search.ScoredDesign;
import org.jonaki.planner.search.SearchAxis;

/** Evaluates any design of one study. Immutable, so that threads may share it. */
final class SizingModel {
    private final Site emptySite;
    private final List<SourceCandidate> candidates;
    private final List<DispatchSettings> policies;
    private final Economics economics;
    private final DesignLimits limits;
    private final Series series;
    private final DesignBacktests backtests;
    private final double yearsOfSeries;
    private final double demandKwh;

    /** What the project costs whatever is built: its network, its staff, and each kWh that goes unserved. */
    record Economics(ProjectFinance finance, double fixed, double fixedPerYear, double perUnservedKwh) {

        static Economics read(YamlSection keys) {
            return new Economics(
                    ProjectFinance.read(keys.alsoAllowing("fixed", "fixed_per_year", "cost_per_unserved_kwh")),
                    keys.number("fixed", Range.NOT_NEGATIVE, 0),
                    keys.number("fixed_per_year", Range.NOT_NEGATIVE, 0),
                    keys.number("cost_per_unserved_kwh", Range.NOT_NEGATIVE, 0));
        }
    }

    /** With the names of the limits that it breaks. */
    record Ranked(DesignAppraisal appraisal, Set<String> violatedLimits, DesignScore score) implements ScoredDesign {}

    SizingModel(
            YamlSection study,
            Site emptySite,
            List<SourceCandidate> candidates,
            List<DispatchSettings> policies,
            Series series) {
        this.emptySite = emptySite;
        this.candidates = candidates;
        this.policies = policies;
        this.economics = Economics.read(study.required("economics").section());
        this.limits = DesignLimits.read(study.section("limits"));
        this.series = series;
        backtests = new DesignBacktests(largestDesign(policies.get(0)).site(), series);
        yearsOfSeries = (double) series.rows() / Weather.YEAR_H;
        demandKwh = series.loadKwh() / yearsOfSeries;
    }

    List<SearchAxis> sizes() {
        return candidates.stream()
                .flatMap(candidate -> candidate.axes().stream())
                .toList();
    }

    /** The sizes, and then the policy by its number. */
    List<SearchAxis> axes() {
        return Stream.concat(sizes().stream(), Stream.of(SearchAxis.stepping("policy", 0, policies.size() - 1, 1)))
                .toList();
    }

    PlantDesign largestDesign(DispatchSettings policy) {
        double[] largest = sizes().stream().mapToDouble(SearchAxis::largest).toArray();
        return PlantDesign.of(emptySite, candidates, largest, policy);
    }

    Series series() {
        return series;
    }

    Ranked evaluate(double[] values) {
        PlantDesign design =
                PlantDesign.of(emptySite, candidates, values, policies.get((int) values[values.length - 1]));
        PlantUsage year = backtests.run(design.site(), design.kinetics(), null).times(1 / yearsOfSeries);
        var componentCosts = new ArrayList<ComponentCost>();
        design.components()
                .forEach(component ->
                        componentCosts.addAll(component.candidate().componentCosts(component.sizes(), year)));
        componentCosts.add(ComponentCost.withoutReplacement(
                "project", economics.fixed, economics.fixedPerYear + economics.perUnservedKwh * year.unservedKwh(), 0));
        var appraisal = new DesignAppraisal(design, year, demandKwh, componentCosts, economics.finance);
        Map<String, Double> violations = limits.violations(appraisal);
        if (!design.hasVoltageSource()) {
            violations.put("the need for a battery, a genset or a grid", 1.0);
        }
        double violation =
                violations.values().stream().mapToDouble(share -> share).sum();
        return new Ranked(appraisal, violations.keySet(), new DesignScore(violation, appraisal.netPresentCost()));
    }

    List<StepFlows> hoursOf(PlantDesign design) {
        var hours = new ArrayList<StepFlows>();
        backtests.run(design.site(), design.kinetics(), hours::add);
        return hours;
    }
}
