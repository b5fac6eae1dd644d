package org.jonaki.planner.business;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.planner.answer.Answer;
import org.jonaki.planner.answer.Figures;
import org.jonaki.planner.answer.Part;
import org.jonaki.planner.money.Finance;
import org.jonaki.planner.study.Question;
import org.jonaki.planner.study.Values;

/** Compares investments that each bring the same gain, in today's money, every year. */
public final class ReturnsStudy implements Question {
    private final List<Figures> investments;

    public ReturnsStudy(Section study) {
        study.allow("economics", "investments");
        Finance finance = Finance.read(study.required("economics").section());
        investments = Values.entries(
                study.required("investments"),
                1_000,
                (id, keys) -> Figures.of("id", id)
                        .and(finance.returns(
                                keys.allow("investment", "gain_per_year")
                                        .required("investment")
                                        .number(Range.POSITIVE),
                                keys.required("gain_per_year").number(Range.between(-1e12, 1e12)))));
    }

    @Override
    public Answer answer(DoubleConsumer progress) {
        Figures best = Collections.max(investments, Comparator.comparingDouble(one -> one.number("net_present_value")));
        return new Answer(
                best.byName().get("id") + " has the highest net present value.",
                true,
                best,
                new Part.Table("investments", "Investments", investments),
                Part.Chart.of("Internal rate of return", Part.Chart.Style.BARS, investments, "id", "irr_percent"));
    }
}
