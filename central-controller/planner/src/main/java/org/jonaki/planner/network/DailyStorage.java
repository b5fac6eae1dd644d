package org.jonaki.planner.network;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * A store of heat or electricity that moves a day's surplus to its shortfall, and is just large enough for that.
 *
 * @param givenKw by hour; negative while it is filled
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record DailyStorage(double[] givenKw, double capacityKwh) {

    static DailyStorage shifting(double[] surplusKw, double efficiency) {
        double keptKwh =
                efficiency * Arrays.stream(surplusKw).filter(kw -> kw > 0).sum();
        double deficitKwh = -Arrays.stream(surplusKw).filter(kw -> kw < 0).sum();
        double movedKwh = Math.min(keptKwh, deficitKwh);
        var givenKw = new double[surplusKw.length];
        var levels = new DoubleSummaryStatistics();
        double levelKwh = 0;
        for (int hour = 0; hour < givenKw.length; hour++) {
            givenKw[hour] =
                    movedKwh < 1e-6 ? 0 : -surplusKw[hour] * movedKwh / (surplusKw[hour] > 0 ? keptKwh : deficitKwh);
            levelKwh -= givenKw[hour] * (givenKw[hour] < 0 ? efficiency : 1);
            levels.accept(levelKwh);
        }
        return new DailyStorage(givenKw, levels.getMax() - levels.getMin());
    }
}
