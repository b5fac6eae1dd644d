package org.jonaki.planner.business;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jonaki.chart.SvgChart;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.result.NamedValues;
import org.jonaki.planner.result.ResultPart;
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
        study.allow("installations", "growth", "years", "kwp", "rates");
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
        List<NamedValues> years =
                IntStream.range(0, installations.size()).mapToObj(this::year).toList();
        double lastMwp = installations.get(years.size() - 1) * kwp / 1000;
        return new StudyResult(
                "At the same pace, there would be " + ValueFormat.number(lastMwp) + " MWp after " + years.size()
                        + " years.",
                true,
                years.get(years.size() - 1),
                new ResultPart.Table("years", "Capacity by year and pace", years),
                new ResultPart.Chart(
                        "Capacity by year and pace",
                        SvgChart.Style.LINES,
                        years,
                        "year",
                        rates.values().stream().map(AdoptionStudy::name).toList()),
                new ResultPart.Note(
                        "Nothing here limits growth. Hold the later years against the number of households."));
    }

    private NamedValues year(int index) {
        return rates.values().stream()
                .map(rate -> NamedValues.of(name(rate), installations.get(index) * kwp * rate / 1000))
                .reduce(
                        NamedValues.of("year", index + 1).and("installations", installations.get(index)),
                        NamedValues::and);
    }

    private static String name(double rate) {
        return "at_" + Range.plain(100 * rate) + "_percent_mwp";
    }
}
