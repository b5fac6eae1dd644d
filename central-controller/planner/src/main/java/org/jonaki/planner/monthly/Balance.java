package org.jonaki.planner.monthly;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jonaki.input.Field;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.planner.answer.Figures;
import org.jonaki.planner.answer.Wording;
import org.jonaki.planner.study.Values;

/** A year's generation against its demand, where no month's surplus can be kept for another. */
record Balance(double demandKwh, double generationKwh, double shortageKwh) {

    static Balance of(double[] demandKwh, double[] generationKwh) {
        double shortageKwh = 0;
        for (int month = 0; month < Values.MONTHS; month++) {
            shortageKwh += Math.max(0, demandKwh[month] - generationKwh[month]);
        }
        return new Balance(
                Arrays.stream(demandKwh).sum(), Arrays.stream(generationKwh).sum(), shortageKwh);
    }

    static double[] demand(Section study) {
        Field field = study.required("demand_kwh");
        double[] kwh = Values.monthly(field, Range.NOT_NEGATIVE);
        if (Arrays.stream(kwh).sum() == 0) {
            throw field.problem("is 0 in every month");
        }
        return kwh;
    }

    static List<Figures> months(double[] demandKwh, double[] generationKwh) {
        return IntStream.range(0, Values.MONTHS)
                .mapToObj(month -> Figures.of("month", Wording.month(month))
                        .and("demand_kwh", demandKwh[month])
                        .and("generation_kwh", generationKwh[month]))
                .toList();
    }

    double usedKwh() {
        return demandKwh - shortageKwh;
    }

    double surplusKwh() {
        return Math.max(0, generationKwh - usedKwh());
    }

    Figures figures() {
        return Figures.of("generation_kwh", generationKwh)
                .and("shortage_kwh", shortageKwh)
                .and("surplus_kwh", surplusKwh());
    }
}
