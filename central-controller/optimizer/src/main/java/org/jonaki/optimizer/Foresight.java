package org.jonaki.optimizer;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Renewable;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.plant.DispatchModel;
import org.jonaki.optimizer.plant.MeritOrder;
import org.jonaki.optimizer.valuefunction.BellmanRecursion;
import org.jonaki.optimizer.valuefunction.ChargeLevels;
import org.jonaki.optimizer.valuefunction.CostToGo;
import org.jonaki.optimizer.valuefunction.GensetStateSpace;

/**
 * The {@code optimal} strategy: the same programme as a {@link Plan}'s, with a whole series known in advance. Ask it
 * about the series' own steps, in order, from one thread.
 *
 * <p>It keeps the values only at the ends of blocks of steps, and works a block out again when it is reached. That
 * doubles the time, and makes memory grow with the square root of the series' length.
 */
public final class Foresight implements Dispatcher {
    private static final int MAX_STATES = 512;
    private static final int MAX_LEVELS = 4_096;
    private static final int MIN_LEVELS = 160;
    /** Bounds the work for each hour of the series, where there are many states or short steps. */
    private static final int CELLS_PER_HOUR = 65_536;

    private final DispatchModel plant;
    private final Series series;
    private final List<Renewable> renewables;
    private final PlanIntervals stages;
    private final BellmanRecursion recursion;
    private final double[][][] blockEnds;
    private final CostToGo[] block;
    private int blockNumber = -1;

    /** Solves the series, and tells {@code progress} how much is done, from 0 to 1. */
    public Foresight(Site site, Series series, DoubleConsumer progress) {
        this.plant = DispatchModel.of(site);
        this.series = series;
        this.renewables = site.sources(Renewable.class);
        this.stages = new PlanIntervals(series.time(0), series.step(), series.rows());
        var gensetStates = new GensetStateSpace(plant, series.step(), MAX_STATES);
        int levels = (int) (CELLS_PER_HOUR * series.stepHours() / gensetStates.size());
        this.recursion = new BellmanRecursion(
                gensetStates, ChargeLevels.across(plant.battery(), Math.max(MIN_LEVELS, Math.min(MAX_LEVELS, levels))));
        this.block = new CostToGo[(int) Math.ceil(Math.sqrt(series.rows()))];
        this.blockEnds = new double[(series.rows() - 1) / block.length + 1][][];
        blockEnds[blockEnds.length - 1] = recursion.terminalCosts(0);
        for (int number = blockEnds.length - 1; number > 0; number--) {
            blockEnds[number - 1] = solveBlock(number);
            progress.accept(1 - (double) number / blockEnds.length);
        }
    }

    /** Fills the block's costs-to-go, and returns the table at its start. */
    private double[][] solveBlock(int number) {
        double[][] table = blockEnds[number];
        int first = number * block.length;
        for (int row = Math.min(first + block.length, series.rows()) - 1; row >= first; row--) {
            double netKw = series.loadKw(row) - series.availableKw(renewables, row);
            block[row - first] = new CostToGo(recursion.levels(), new double[] {netKw}, new double[][][] {table});
            table = recursion.stepBack(
                    new MeritOrder(plant, series.time(row), series.step()), series.loadKw(row), netKw, table);
        }
        blockNumber = number;
        return table;
    }

    @Override
    public Decision decide(Situation now) {
        if (!stages.contains(now.time())) {
            throw new IllegalArgumentException(now.time() + " is outside the series");
        }
        int row = stages.indexAt(now.time());
        if (row / block.length != blockNumber) {
            solveBlock(row / block.length);
        }
        CostToGo costToGo = block[row % block.length];
        Function<DispatchStep, DispatchChoice> best =
                step -> new LeastCostPolicy(step, recursion.gensetStates(), costToGo).choose();
        DispatchChoice choice = best.apply(DispatchStep.of(plant, now, series.step()));
        return new Decision(
                choice,
                false,
                () -> new Explanation(choice, best).byPlan(Optional.empty(), Optional.empty(), Optional.empty()));
    }
}
