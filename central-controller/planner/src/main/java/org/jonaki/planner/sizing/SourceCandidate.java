package org.jonaki.planner.sizing;

import java.util.List;
import java.util.Optional;
import org.jonaki.model.site.Source;
import org.jonaki.optimizer.backtest.KineticParameters;
import org.jonaki.optimizer.backtest.PlantUsage;
import org.jonaki.planner.finance.ComponentCost;
import org.jonaki.planner.search.SearchAxis;

/** A source that a design may have, and the sizes to try. Its methods get the values of its own axes, and 0 means none. */
interface SourceCandidate {

    List<SearchAxis> axes();

    /** Called only if none of its values is 0, as are the methods below. */
    Source source(double[] sizes);

    List<ComponentCost> componentCosts(double[] sizes, PlantUsage year);

    default double emittedKg(Pollutant pollutant, PlantUsage year) {
        return 0;
    }

    /** What it gave that does not count as renewable. */
    default double fossilKwh(PlantUsage year) {
        return 0;
    }

    default Optional<KineticParameters> kinetics() {
        return Optional.empty();
    }
}
