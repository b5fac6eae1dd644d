package org.jonaki.optimizer;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Renewable;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.plant.Plant;
import org.jonaki.optimizer.plant.Span;
import org.jonaki.optimizer.value.Fleet;
import org.jonaki.optimizer.value.Levels;
import org.jonaki.optimizer.value.Prospect;
import org.jonaki.optimizer.value.Recursion;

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

    private final Plant plant;
    private final Series series;
    private final List<Renewable> renewables;
    private final Stages stages;
    private final Recursion recursion;
    private final double[][][] blockEnds;
    private final Prospect[] block;
    private int blockNumber = -1;

    /** Solves the series, and tells {@code progress} how much is done, from 0 to 1. */
    public Foresight(Site site, Series series, DoubleConsumer progress) {
        this.plant = Plant.of(site);
        this.series = series;
        this.renewables = site.sources(Renewable.class);
        this.stages = new Stages(series.time(0), series.step(), series.rows());
        var fleet = new Fleet(plant, series.step(), MAX_STATES);
        int levels = (int) (CELLS_PER_HOUR * series.stepHours() / fleet.size());
        this.recursion =
                new Recursion(fleet, Levels.across(plant.store(), Math.max(MIN_LEVELS, Math.min(MAX_LEVELS, levels))));
        this.block = new Prospect[(int) Math.ceil(Math.sqrt(series.rows()))];
        this.blockEnds = new double[(series.rows() - 1) / block.length + 1][][];
        blockEnds[blockEnds.length - 1] = recursion.end(0);
        for (int number = blockEnds.length - 1; number > 0; number--) {
            blockEnds[number - 1] = solveBlock(number);
            progress.accept(1 - (double) number / blockEnds.length);
        }
    }

    /** Fills the block's prospects, and returns the table at its start. */
    private double[][] solveBlock(int number) {
        double[][] table = blockEnds[number];
        int first = number * block.length;
        for (int row = Math.min(first + block.length, series.rows()) - 1; row >= first; row--) {
            double netKw = series.loadKw(row) - series.availableKw(renewables, row);
            block[row - first] = new Prospect(recursion.levels(), new double[] {netKw}, new double[][][] {table});
            table = recursion.before(
                    new Span(plant, series.time(row), series.step()), series.loadKw(row), netKw, table);
        }
        blockNumber = number;
        return table;
    }

    @Override
    public Decision decide(Situation now) {
        if (!stages.cover(now.time())) {
            throw new IllegalArgumentException(now.time() + " is outside the series");
        }
        int row = stages.at(now.time());
        if (row / block.length != blockNumber) {
            solveBlock(row / block.length);
        }
        Prospect prospect = block[row % block.length];
        Function<Turn, Choice> best = turn -> new Policy(turn, recursion.fleet(), prospect).choose();
        Choice choice = best.apply(Turn.of(plant, now, series.step()));
        return new Decision(
                choice,
                false,
                () -> new Explanation(choice, best).byPlan(Optional.empty(), Optional.empty(), Optional.empty()));
    }
}
