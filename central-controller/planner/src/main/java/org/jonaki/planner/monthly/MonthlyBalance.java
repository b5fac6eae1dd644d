package org.jonaki.planner.monthly;

import static org.jonaki.chart.SvgChart.Style.LINES;

import java.util.Arrays;
import java.util.List;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.result.NamedValues;
import org.jonaki.planner.result.StudyResult;
import org.jonaki.planner.result.ValueFormat;
import org.jonaki.planner.study.StudyFields;

/** A year's generation against its demand, where no month's surplus can be kept for another. */
record MonthlyBalance(double demandKwh, double generationKwh, double shortageKwh) {

    static MonthlyBalance of(double[] demandKwh, double[] generationKwh) {
        double shortageKwh = 0;
        for (int month = 0; month < StudyFields.MONTHS; month++) {
            shortageKwh += Math.max(0, demandKwh[month] - generationKwh[month]);
        }
        return new MonthlyBalance(
                Arrays.stream(demandKwh).sum(), Arrays.stream(generationKwh).sum(), shortageKwh);
    }

    static double[] demand(YamlSection study) {
        YamlField field = study.required("demand_kwh");
        double[] kwh = StudyFields.monthly(field, Range.NOT_NEGATIVE);
        if (Arrays.stream(kwh).sum() == 0) {
            throw field.problem("is 0 in every month");
        }
        return kwh;
    }

    /** Adds a table and a chart of each month's demand and generation. */
    static StudyResult withMonths(StudyResult result, String title, double[] demandKwh, double[] generationKwh) {
        List<NamedValues> months = NamedValues.rows(
                StudyFields.MONTHS,
                month -> NamedValues.of("month", ValueFormat.month(month))
                        .and("demand_kwh", demandKwh[month])
                        .and("generation_kwh", generationKwh[month]));
        return result.withTable("months", title, months).withTableChart(LINES, "month", "generation_kwh", "demand_kwh");
    }

    double usedKwh() {
        return demandKwh - shortageKwh;
    }

    double surplusKwh() {
        return Math.max(0, generationKwh - usedKwh());
    }

    NamedValues figures() {
        return NamedValues.of("generation_kwh", generationKwh)
                .and("shortage_kwh", shortageKwh)
                .and("surplus_kwh", surplusKwh());
    }
}
