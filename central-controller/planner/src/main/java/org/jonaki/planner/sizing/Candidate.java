package org.jonaki.planner.sizing;

import java.util.List;
import java.util.Optional;
import org.jonaki.model.site.Source;
import org.jonaki.optimizer.backtest.Kinetics;
import org.jonaki.optimizer.backtest.Usage;
import org.jonaki.planner.money.Outlay;
import org.jonaki.planner.search.Axis;

/** Something that a design may have, in some sizes. Its methods get the values of its own axes, and 0 means none. */
interface Candidate {

    List<Axis> axes();

    /** Asked only if none of its values is 0, as are the methods below. */
    Source source(double[] sizes);

    List<Outlay> outlays(double[] sizes, Usage year);

    default double emittedKg(Pollutant pollutant, Usage year) {
        return 0;
    }

    /** What it gave that does not count as renewable. */
    default double fossilKwh(Usage year) {
        return 0;
    }

    default Optional<Kinetics> kinetics() {
        return Optional.empty();
    }
}
