package org.jonaki.simulator.plant;

import java.time.Instant;
import java.time.ZoneId;
import org.jonaki.model.site.Grid;

/** The national grid, on a bus of its own: a source so large that no village moves its frequency. */
public final class SimulatedGrid extends GridFormingSource {
    private static final double RATED_KW = 1e5;
    private static final double DROOP = 0.05;
    private static final double INERTIA_S = 5;

    private final Grid grid;
    private double cost;

    SimulatedGrid(Busbar bus, Grid grid) {
        super(bus, RATED_KW, 0, INERTIA_S, 1);
        this.grid = grid;
    }

    /** What has been bought, less what has been sold. */
    public double cost() {
        return cost;
    }

    void addCost(Instant time, ZoneId zone, double seconds) {
        Grid.Prices prices = grid.pricesAt(time, zone);
        cost += kw() * (kw() > 0 ? prices.importPerKwh() : prices.exportPerKwh()) * seconds / 3_600;
    }

    @Override
    double droopKw(double frequency, ParallelSources parallel) {
        return RATED_KW * (1 - frequency) / DROOP;
    }
}
