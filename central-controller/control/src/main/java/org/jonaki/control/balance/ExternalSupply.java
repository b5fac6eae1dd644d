package org.jonaki.control.balance;

import java.util.List;
import java.util.Map;
import org.jonaki.model.site.ImportConnection;
import org.jonaki.protocol.Id;

/**
 * What the national grid and the neighbours add to the village's own sources.
 *
 * @param firmKw that can be counted on
 * @param handoverKw that comes from a grid which is to be given up, once a genset has taken over
 * @param promisedKw that neighbours have been promised
 * @param exportableKw of surplus that the grids and the neighbours would take
 * @param plannedKw the net inflow that the batteries are to leave room for, apart from what dispatch wants of the grids
 * @param neighboursKw what the ties bring in now
 * @param grids those that dispatch may use
 */
public record ExternalSupply(
        FrequencyLeader frequencyLeader,
        double firmKw,
        double handoverKw,
        double promisedKw,
        double exportableKw,
        double plannedKw,
        double neighboursKw,
        List<ImportConnection> grids) {
    /** Who holds the frequency. */
    public enum FrequencyLeader {
        OWN,
        GRID,
        NEIGHBOUR
    }

    public boolean isOnGrid() {
        return frequencyLeader == FrequencyLeader.GRID;
    }

    /** The net inflow that is wanted, given what dispatch would take from each grid. */
    public double wantedKw(Map<Id, Double> gridKw) {
        return plannedKw
                + grids.stream()
                        .mapToDouble(grid -> Math.max(
                                -grid.maxExportKw(), Math.min(grid.maxImportKw(), gridKw.getOrDefault(grid.id(), 0.0))))
                        .sum();
    }
}
