package org.jonaki.planner.sizing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.DispatchSettings;
import org.jonaki.model.site.Site;
import org.jonaki.model.weather.Weather;
import org.jonaki.optimizer.backtest.Flow;
import org.jonaki.optimizer.backtest.Trials;
import org.jonaki.optimizer.backtest.Usage;
import org.jonaki.planner.money.Finance;
import org.jonaki.planner.money.Outlay;
import org.jonaki.planner.search.Axis;
import org.jonaki.planner.search.Score;
import org.jonaki.planner.search.Scored;

/** Works out any design of one study. Immutable, so that threads may share it. */
final class Sizing {
    private final Site bare;
    private final List<Candidate> candidates;
    private final List<DispatchSettings> policies;
    private final Economics economics;
    private final Limits limits;
    private final Series series;
    private final Trials trials;
    private final double yearsOfSeries;
    private final double demandKwh;

    /** What the project costs whatever is built: its network, its staff, and each kWh that goes unserved. */
    record Economics(Finance finance, double fixed, double fixedPerYear, double perUnservedKwh) {

        static Economics read(Section keys) {
            return new Economics(
                    Finance.read(keys.besides("fixed", "fixed_per_year", "cost_per_unserved_kwh")),
                    keys.number("fixed", Range.NOT_NEGATIVE, 0),
                    keys.number("fixed_per_year", Range.NOT_NEGATIVE, 0),
                    keys.number("cost_per_unserved_kwh", Range.NOT_NEGATIVE, 0));
        }
    }

    /** With the names of the limits that it breaks. */
    record Ranked(Appraisal appraisal, Set<String> broken, Score score) implements Scored {}

    Sizing(
            Site bare,
            List<Candidate> candidates,
            List<DispatchSettings> policies,
            Economics economics,
            Limits limits,
            Series series) {
        this.bare = bare;
        this.candidates = candidates;
        this.policies = policies;
        this.economics = economics;
        this.limits = limits;
        this.series = series;
        trials = new Trials(fullest(policies.get(0)).site(), series);
        yearsOfSeries = (double) series.rows() / Weather.YEAR_H;
        demandKwh = series.loadKwh() / yearsOfSeries;
    }

    List<Axis> sizes() {
        return candidates.stream()
                .flatMap(candidate -> candidate.axes().stream())
                .toList();
    }

    /** The sizes, and then the policy by its number. */
    List<Axis> axes() {
        return Stream.concat(sizes().stream(), Stream.of(Axis.stepping("policy", 0, policies.size() - 1, 1)))
                .toList();
    }

    Design fullest(DispatchSettings policy) {
        return Design.of(
                bare, candidates, sizes().stream().mapToDouble(Axis::largest).toArray(), policy);
    }

    Series series() {
        return series;
    }

    Ranked rank(double[] values) {
        Design design = Design.of(bare, candidates, values, policies.get((int) values[values.length - 1]));
        Usage year = trials.run(design.site(), design.kinetics(), null).times(1 / yearsOfSeries);
        var outlays = new ArrayList<Outlay>();
        design.choices().forEach(choice -> outlays.addAll(choice.candidate().outlays(choice.sizes(), year)));
        outlays.add(Outlay.lasting(
                "project", economics.fixed, economics.fixedPerYear + economics.perUnservedKwh * year.unservedKwh(), 0));
        var appraisal = new Appraisal(design, year, demandKwh, outlays, economics.finance);
        Map<String, Double> broken = limits.broken(appraisal);
        if (!design.canHoldAGrid()) {
            broken.put("the need for a battery, a genset or a grid", 1.0);
        }
        double excess = broken.values().stream().mapToDouble(share -> share).sum();
        return new Ranked(appraisal, broken.keySet(), new Score(excess, appraisal.netPresentCost()));
    }

    List<Flow> hoursOf(Design design) {
        var hours = new ArrayList<Flow>();
        trials.run(design.site(), design.kinetics(), hours::add);
        return hours;
    }
}
