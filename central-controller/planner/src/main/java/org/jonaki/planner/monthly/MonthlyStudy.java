package org.jonaki.planner.monthly;

import static org.jonaki.chart.SvgChart.Style.DOTS;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.result.NamedValues;
import org.jonaki.planner.result.StudyResult;
import org.jonaki.planner.search.DesignScore;
import org.jonaki.planner.search.DesignSearch;
import org.jonaki.planner.search.ScoredDesign;
import org.jonaki.planner.search.SearchAxis;
import org.jonaki.planner.study.StudyCalculation;
import org.jonaki.planner.study.StudyFields;

/** Sizes renewables against monthly demand, with diesel for what they leave. Money is not discounted. */
public final class MonthlyStudy implements StudyCalculation {
    private static final int RANKED = 100;

    private final double[] demandKwh;
    private final List<Resource> resources;
    private final double dieselPerKwh;
    private final int years;
    private final Criterion criterion;
    private final DesignSearch search;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Resource(SearchAxis ratedKw, double[] kwhPerKw, double capitalPerKw) {}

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
    private record Mix(double[] sizes, MonthlyBalance balance, double capital, double totalCost, DesignScore score)
            implements ScoredDesign {}

    public MonthlyStudy(YamlSection study) {
        study.allow("demand_kwh, sources, diesel_per_kwh, years, rank_by, search");
        demandKwh = MonthlyBalance.demand(study);
        resources = StudyFields.entries(
                study.required("sources"),
                12,
                (id, keys) -> new Resource(
                        SearchAxis.sizes(id, keys.allow("rated_kw, kwh_per_kw, capital_per_kw"), "rated_kw"),
                        StudyFields.monthly(keys.required("kwh_per_kw"), Range.between(0, 744)),
                        keys.required("capital_per_kw").number(Range.NOT_NEGATIVE)));
        dieselPerKwh = study.required("diesel_per_kwh").number(Range.NOT_NEGATIVE);
        years = study.required("years").integer(Range.between(1, 100));
        criterion = study.optional("rank_by")
                .map(field -> field.oneOf(Criterion.class))
                .orElse(Criterion.TOTAL_COST);
        List<SearchAxis> axes = resources.stream().map(Resource::ratedKw).toList();
        search = DesignSearch.read(study, axes, DesignSearch.Method.DIFFERENTIAL_EVOLUTION, 10_000_000);
    }

    @Override
    public StudyResult run(DoubleConsumer progress) {
        DesignSearch.Result<Mix> found = search.run(this::mix, progress);
        List<NamedValues> designs = found.top(RANKED, this::figures);
        double[] sizes = found.best().sizes;
        String verdict =
                "By " + Spelling.word(criterion) + ", build " + DesignSearch.describe(search.axes(), sizes) + ".";
        String title = "Cost over " + years + " years against the price today";
        StudyResult result = new StudyResult(verdict, true, designs.get(0))
                .withTable("designs", "Designs, best first", designs)
                .withChart(title, DOTS, designs, "capital", "total_cost");
        return MonthlyBalance.withMonths(result, "Months of the best design", demandKwh, generationKwh(sizes))
                .with(found.keyFigures());
    }

    private double[] generationKwh(double[] sizes) {
        var kwh = new double[StudyFields.MONTHS];
        for (int i = 0; i < sizes.length; i++) {
            for (int month = 0; month < kwh.length; month++) {
                kwh[month] += sizes[i] * resources.get(i).kwhPerKw[month];
            }
        }
        return kwh;
    }

    private Mix mix(double[] sizes) {
        MonthlyBalance balance = MonthlyBalance.of(demandKwh, generationKwh(sizes));
        double capital = IntStream.range(0, sizes.length)
                .mapToDouble(i -> sizes[i] * resources.get(i).capitalPerKw)
                .sum();
        double totalCost = capital + years * dieselPerKwh * balance.shortageKwh();
        double objective = switch (criterion) {
            case TOTAL_COST -> totalCost;
            case COST_PER_RENEWABLE_KWH -> totalCost / balance.usedKwh();
            case CAPITAL -> capital;
            case RENEWABLE_SHARE, SHORTAGE -> balance.shortageKwh();
            case SURPLUS -> balance.surplusKwh();
            case MISMATCH -> balance.shortageKwh() + balance.surplusKwh();
            case GENERATION -> -balance.generationKwh();
        };
        return new Mix(sizes, balance, capital, totalCost, new DesignScore(0, objective));
    }

    private NamedValues figures(Mix mix) {
        return DesignSearch.namedValues(search.axes(), mix.sizes)
                .and(mix.balance.figures())
                .and("renewable_share", mix.balance.usedKwh() / mix.balance.demandKwh())
                .and("capital", mix.capital)
                .and("total_cost", mix.totalCost)
                .and("cost_per_renewable_kwh", mix.totalCost / years / mix.balance.usedKwh())
                .and("cost_per_kwh", mix.totalCost / years / mix.balance.demandKwh());
    }
}
