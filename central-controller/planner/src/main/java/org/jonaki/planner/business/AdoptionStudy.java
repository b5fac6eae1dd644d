package org.jonaki.planner.business;

import static org.jonaki.chart.SvgChart.Style.LINES;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.result.NamedValues;
import org.jonaki.planner.result.StudyResult;
import org.jonaki.planner.result.ValueFormat;
import org.jonaki.planner.search.SearchAxis;
import org.jonaki.planner.study.StudyCalculation;

/** The capacity that prosumers would bring if they spread as an earlier programme did, or at some share of its pace. */
public final class AdoptionStudy implements StudyCalculation {
    private static final int MAX_YEARS = 100;
    private static final int MAX_RATES = 8;

    private final List<Double> installations = new ArrayList<>();
    private final double kwp;
    private final SearchAxis rates;

    public AdoptionStudy(YamlSection study) {
        study.allow("installations, growth, years, kwp, rates");
        YamlField known = study.required("installations");
        if (known.oneOrMore().size() > MAX_YEARS) {
            throw known.problem("has more years than the limit of " + MAX_YEARS);
        }
        known.oneOrMore().forEach(year -> installations.add(year.number(Range.NOT_NEGATIVE)));
        int years = study.integer("years", Range.between(installations.size(), MAX_YEARS), installations.size());
        while (installations.size() < years) {
            installations.add(installations.get(installations.size() - 1)
                    * (1 + study.required("growth").number(Range.between(0, 10))));
        }
        kwp = study.required("kwp").number(Range.POSITIVE);
        rates = study.optional("rates")
                .map(field -> SearchAxis.read("", field, Range.between(0, 100)))
                .orElse(new SearchAxis("", List.of(1.0)));
        if (rates.size() > MAX_RATES) {
            throw study.required("rates").problem("has " + rates.size() + " values, but the limit is " + MAX_RATES);
        }
    }

    @Override
    public StudyResult run(DoubleConsumer progress) {
        List<NamedValues> years = NamedValues.rows(installations.size(), this::year);
        double lastMwp = installations.get(years.size() - 1) * kwp / 1000;
        String verdict = "At the same pace, there would be " + ValueFormat.number(lastMwp) + " MWp after "
                + years.size() + " years.";
        return new StudyResult(verdict, true, years.get(years.size() - 1))
                .withTable("years", "Capacity by year and pace", years)
                .withTableChart(LINES, "year", years.get(0).namesAfter(2))
                .withNote("Nothing here limits growth. Hold the later years against the number of households.");
    }

    private NamedValues year(int index) {
        NamedValues row = NamedValues.of("year", index + 1).and("installations", installations.get(index));
        for (double rate : rates.values()) {
            row = row.and(
                    "at_" + Range.plain(100 * rate) + "_percent_mwp", installations.get(index) * kwp * rate / 1000);
        }
        return row;
    }
}
