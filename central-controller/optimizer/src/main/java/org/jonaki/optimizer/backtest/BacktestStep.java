package org.jonaki.optimizer.backtest;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jonaki.model.site.Source;
import org.jonaki.optimizer.Decision;
import org.jonaki.protocol.Id;

/**
 * What really happened in one step.
 *
 * @param sourceKw what each source gave; charging and export are negative, and renewables are after curtailment
 * @param dumpedKw genset power that nothing could take
 * @param storedKwh at the end of the step
 */
public record BacktestStep(
        Instant time,
        double loadKw,
        Map<Id, Double> sourceKw,
        double unservedKw,
        double dumpedKw,
        double storedKwh,
        Decision decision) {
    double totalKw(List<? extends Source> sources) {
        double sumKw = 0;
        for (Source source : sources) {
            sumKw += sourceKw.getOrDefault(source.id(), 0.0);
        }
        return sumKw;
    }
}
