package org.jonaki.control.shedding;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;

/**
 * What the village would draw with nothing shed. Each list has the categories, most important first.
 *
 * @param onKw what is drawn
 * @param offKw what the loads that are off are taken to want
 * @param uncutKw all that is drawn, and all that was when it was cut, which is what forecasts learn
 */
public record Demand(List<Double> onKw, List<Double> offKw, double uncutKw) {
    /** The loads that are on are scaled to add up to {@code drawnKw}. */
    static Demand of(
            List<Household> households, ToIntFunction<Id> servedAt, int categories, double drawnKw, Moment plantNow) {
        double[] on = new double[categories];
        double[] off = new double[categories];

        double cutKw = 0;
        for (Household household : households) {
            int served = servedAt.applyAsInt(household.cpu().id());
            double unasked = household.beliefInUnasked(served);
            for (Load load : household.loads()) {
                double belief = load.rank() < served ? unasked : 1;
                on[load.rank()] += load.measured() && !load.off() ? load.kw() : 0;
                off[load.rank()] += belief * load.wantedKw(plantNow);
                cutKw += load.off() ? belief * load.kw() : 0;
            }
        }
        double sum = DoubleStream.of(on).sum();
        Arrays.setAll(on, rank -> drawnKw * (sum > 0 ? on[rank] / sum : 1.0 / categories));
        return new Demand(list(on), list(off), drawnKw + cutKw);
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
    public Ration within(double kw) {
        int whole = 0;
        double leftKw = kw;
        for (; whole < onKw.size() && kwOf(whole) <= leftKw; whole++) {
            leftKw -= kwOf(whole);
        }
        return new Ration(whole, leftKw);
    }

    /** What is drawn beyond a ration. */
    public double beyondKw(Ration ration) {
        return Math.max(0, sum(onKw, ration.whole()) - ration.partKw());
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
