package org.jonaki.optimizer;

import java.util.Map;
import org.jonaki.protocol.Id;

/**
 * Where power comes from and goes. Power that feeds the village is positive.
 *
 * @param gensetKw the gensets that run, each with its output; the others rest
 * @param gridKw for each grid connection; export is negative
 * @param batteryKw for all batteries together; charging is negative
 * @param shedKw demand that is not served
 * @param spilledKw power that is curtailed or dumped
 */
public record Dispatch(
        Map<Id, Double> gensetKw, Map<Id, Double> gridKw, double batteryKw, double shedKw, double spilledKw) {
    public Dispatch {
        gensetKw = Map.copyOf(gensetKw);
        gridKw = Map.copyOf(gridKw);
    }

    public boolean runs(Id genset) {
        return gensetKw.containsKey(genset);
    }
}
