package org.jonaki.planner.sizing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jonaki.model.site.DispatchSettings;
import org.jonaki.model.site.Renewable;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.optimizer.backtest.KineticParameters;

/**
 * One choice of sizes and strategy.
 *
 * @param sizes a value for each axis of the candidates, with 0 throughout for one that is left out
 */
record PlantDesign(Site site, List<SizedCandidate> components, List<Double> sizes) {

    @SuppressWarnings("ArrayRecordComponent") // never compared
    record SizedCandidate(SourceCandidate candidate, double[] sizes) {}

    static PlantDesign of(
            Site emptySite, List<SourceCandidate> candidates, double[] values, DispatchSettings dispatch) {
        var choices = new ArrayList<SizedCandidate>();
        var sizes = new ArrayList<Double>();
        for (SourceCandidate candidate : candidates) {
            double[] own = Arrays.copyOfRange(
                    values, sizes.size(), sizes.size() + candidate.axes().size());
            boolean built = Arrays.stream(own).allMatch(size -> size > 0);
            if (built) {
                choices.add(new SizedCandidate(candidate, own));
            }
            Arrays.stream(own).forEach(size -> sizes.add(built ? size : 0));
        }
        List<Source> sources = choices.stream()
                .map(choice -> choice.candidate.source(choice.sizes))
                .toList();
        return new PlantDesign(emptySite.withPlant(sources, dispatch), choices, sizes);
    }

    Optional<KineticParameters> kinetics() {
        return components.stream()
                .flatMap(choice -> choice.candidate.kinetics().stream())
                .findFirst();
    }

    /** Panels and turbines need something to follow. */
    boolean hasVoltageSource() {
        return site.sources().stream().anyMatch(source -> !(source instanceof Renewable));
    }
}
