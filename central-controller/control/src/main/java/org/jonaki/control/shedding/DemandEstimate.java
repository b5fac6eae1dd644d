package org.jonaki.control.shedding;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.PlantTime;

/**
 * What the village would draw with nothing shed. Each list has the categories, most important first.
 *
 * @param onKw what is drawn
 * @param offKw what the loads that are off are taken to want
 * @param unshedKw all that is drawn, and all that was when it was shed, which is what forecasts learn
 */
public record DemandEstimate(List<Double> onKw, List<Double> offKw, double unshedKw) {
    /** The loads that are on are scaled to add up to {@code drawnKw}. */
    static DemandEstimate of(
            List<CpuLoadModel> loadModels,
            ToIntFunction<Id> servedAt,
            int categories,
            double drawnKw,
            PlantTime plantNow) {
        double[] on = new double[categories];
        double[] off = new double[categories];

        double lastDrawnKw = 0;
        for (CpuLoadModel model : loadModels) {
            int served = servedAt.applyAsInt(model.cpu().id());
            double unorderedWeight = model.unorderedShedWeight(served);
            for (CategoryLoad load : model.loads()) {
                double weight = load.rank() < served ? unorderedWeight : 1;
                on[load.rank()] += load.measured() && !load.off() ? load.kw() : 0;
                off[load.rank()] += weight * load.wantedKw(plantNow);
                lastDrawnKw += load.off() ? weight * load.kw() : 0;
            }
        }
        double sum = DoubleStream.of(on).sum();
        Arrays.setAll(on, rank -> drawnKw * (sum > 0 ? on[rank] / sum : 1.0 / categories));
        return new DemandEstimate(list(on), list(off), drawnKw + lastDrawnKw);
    }

    public double totalKw() {
        return kwFrom(0);
    }

    /** What a category would draw if all of it came on now. */
    public double kwOf(int rank) {
        return onKw.get(rank) + offKw.get(rank);
    }

    /** The same for a category and all that are less important. */
    public double kwFrom(int rank) {
        return sum(onKw, rank) + sum(offKw, rank);
    }

    public double shedKw() {
        return sum(offKw, 0);
    }

    /** What this much power serves. */
    public LoadBudget budgetWithin(double kw) {
        int fullCategories = 0;
        double leftKw = kw;
        for (; fullCategories < onKw.size() && kwOf(fullCategories) <= leftKw; fullCategories++) {
            leftKw -= kwOf(fullCategories);
        }
        return new LoadBudget(fullCategories, leftKw);
    }

    /** What is drawn beyond a budget. */
    public double beyondKw(LoadBudget budget) {
        return Math.max(0, sum(onKw, budget.fullCategories()) - budget.partialKw());
    }

    private static double sum(List<Double> kw, int from) {
        double sum = 0;
        for (int rank = from; rank < kw.size(); rank++) {
            sum += kw.get(rank);
        }
        return sum;
    }

    private static List<Double> list(double[] values) {
        return DoubleStream.of(values).boxed().toList();
    }
}
