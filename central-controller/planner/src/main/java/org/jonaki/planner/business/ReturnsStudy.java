package org.jonaki.planner.business;

import static org.jonaki.chart.SvgChart.Style.BARS;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.finance.ProjectFinance;
import org.jonaki.planner.result.NamedValues;
import org.jonaki.planner.result.StudyResult;
import org.jonaki.planner.study.StudyCalculation;
import org.jonaki.planner.study.StudyFields;

/** Compares investments that each bring the same gain, in today's money, every year. */
public final class ReturnsStudy implements StudyCalculation {
    private final List<NamedValues> investments;

    public ReturnsStudy(YamlSection study) {
        study.allow("economics, investments");
        ProjectFinance finance = ProjectFinance.read(study.required("economics").section());
        investments = StudyFields.entries(study.required("investments"), 1_000, (id, keys) -> {
            keys.allow("investment, gain_per_year");
            double investment = keys.required("investment").number(Range.POSITIVE);
            double gainPerYear = keys.required("gain_per_year").number(Range.between(-1e12, 1e12));
            return NamedValues.of("id", id).and(finance.returns(investment, gainPerYear));
        });
    }

    @Override
    public StudyResult run(DoubleConsumer progress) {
        NamedValues best =
                Collections.max(investments, Comparator.comparingDouble(one -> one.number("net_present_value")));
        return new StudyResult(best.byName().get("id") + " has the highest net present value.", true, best)
                .withTable("investments", "Investments", investments)
                .withChart("Internal rate of return", BARS, investments, "id", "irr_percent");
    }
}
