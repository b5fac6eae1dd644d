package org.jonaki.planner.monthly;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.input.Spelling;
import org.jonaki.planner.answer.Answer;
import org.jonaki.planner.answer.Figures;
import org.jonaki.planner.answer.Part;
import org.jonaki.planner.search.Axis;
import org.jonaki.planner.search.Score;
import org.jonaki.planner.search.Scored;
import org.jonaki.planner.search.Search;
import org.jonaki.planner.study.Question;
import org.jonaki.planner.study.Values;

/** Sizes renewables against monthly demand, with diesel for what they leave. Money is not discounted. */
public final class MonthlyStudy implements Question {
    private static final int RANKED = 100;

    private final double[] demandKwh;
    private final List<Resource> resources;
    private final double dieselPerKwh;
    private final int years;
    private final Criterion criterion;
    private final Search search;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Resource(Axis ratedKw, double[] kwhPerKw, double capitalPerKw) {}

    private enum Criterion {
        TOTAL_COST,
        COST_PER_RENEWABLE_KWH,
        CAPITAL,
        RENEWABLE_SHARE,
        SHORTAGE,
        SURPLUS,
        MISMATCH,
        GENERATION
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Mix(double[] sizes, Balance balance, double capital, double totalCost, Score score)
            implements Scored {}

    public MonthlyStudy(Section study) {
        study.allow("demand_kwh", "sources", "diesel_per_kwh", "years", "rank_by", "search");
        demandKwh = Balance.demand(study);
        resources = Values.entries(
                study.required("sources"),
                12,
                (id, keys) -> new Resource(
                        Axis.sizes(id, keys.allow("rated_kw", "kwh_per_kw", "capital_per_kw"), "rated_kw"),
                        Values.monthly(keys.required("kwh_per_kw"), Range.between(0, 744)),
                        keys.required("capital_per_kw").number(Range.NOT_NEGATIVE)));
        dieselPerKwh = study.required("diesel_per_kwh").number(Range.NOT_NEGATIVE);
        years = study.required("years").integer(Range.between(1, 100));
        criterion = study.optional("rank_by")
                .map(field -> field.oneOf(Criterion.class))
                .orElse(Criterion.TOTAL_COST);
        search = Search.read(
                study,
                resources.stream().map(Resource::ratedKw).toList(),
                Search.Way.DIFFERENTIAL_EVOLUTION,
                10_000_000);
    }

    @Override
    public Answer answer(DoubleConsumer progress) {
        Search.Found<Mix> found = search.run(this::mix, progress);
        List<Figures> designs =
                found.ranked().stream().limit(RANKED).map(this::figures).toList();
        List<Figures> months = Balance.months(demandKwh, generationKwh(found.best().sizes));
        return new Answer(
                "By " + Spelling.word(criterion) + ", build " + Search.described(search.axes(), found.best().sizes)
                        + ".",
                true,
                designs.get(0),
                new Part.Table("designs", "Designs, best first", designs),
                Part.Chart.of(
                        "Cost over " + years + " years against the price today",
                        Part.Chart.Style.DOTS,
                        designs,
                        "capital",
                        "total_cost"),
                new Part.Table("months", "Months of the best design", months),
                Part.Chart.of(
                        "Months of the best design",
                        Part.Chart.Style.LINES,
                        months,
                        "month",
                        "generation_kwh",
                        "demand_kwh"),
                found.facts());
    }

    private double[] generationKwh(double[] sizes) {
        var kwh = new double[Values.MONTHS];
        for (int i = 0; i < sizes.length; i++) {
            for (int month = 0; month < kwh.length; month++) {
                kwh[month] += sizes[i] * resources.get(i).kwhPerKw[month];
            }
        }
        return kwh;
    }

    private Mix mix(double[] sizes) {
        Balance balance = Balance.of(demandKwh, generationKwh(sizes));
        double capital = IntStream.range(0, sizes.length)
                .mapToDouble(i -> sizes[i] * resources.get(i).capitalPerKw)
                .sum();
        double totalCost = capital + years * dieselPerKwh * balance.shortageKwh();
        double badness = switch (criterion) {
            case TOTAL_COST -> totalCost;
            case COST_PER_RENEWABLE_KWH -> totalCost / balance.usedKwh();
            case CAPITAL -> capital;
            case RENEWABLE_SHARE, SHORTAGE -> balance.shortageKwh();
            case SURPLUS -> balance.surplusKwh();
            case MISMATCH -> balance.shortageKwh() + balance.surplusKwh();
            case GENERATION -> -balance.generationKwh();
        };
        return new Mix(sizes, balance, capital, totalCost, new Score(0, badness));
    }

    private Figures figures(Mix mix) {
        return Search.named(search.axes(), mix.sizes)
                .and(mix.balance.figures())
                .and("renewable_share", mix.balance.usedKwh() / mix.balance.demandKwh())
                .and("capital", mix.capital)
                .and("total_cost", mix.totalCost)
                .and("cost_per_renewable_kwh", mix.totalCost / years / mix.balance.usedKwh())
                .and("cost_per_kwh", mix.totalCost / years / mix.balance.demandKwh());
    }
}
