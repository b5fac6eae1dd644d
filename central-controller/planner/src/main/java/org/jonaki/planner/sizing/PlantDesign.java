package org.jonaki.planner.sizing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jonaki.model.site.Curtailable;
import org.jonaki.model.site.DispatchSettings;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.optimizer.backtest.KineticParameters;

/**
 * One choice of sizes and strategy.
 *
 * @param sizes a value for each axis of the candidates, with 0 throughout for one that is left out
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record PlantDesign(Site site, List<SizedCandidate> components, double[] sizes) {

    record SizedCandidate(SourceCandidate candidate, double[] sizes) {}

    static PlantDesign of(
            Site emptySite, List<SourceCandidate> candidates, double[] values, DispatchSettings dispatch) {
        var components = new ArrayList<SizedCandidate>();
        var sizes = new ArrayList<Double>();
        for (SourceCandidate candidate : candidates) {
            double[] own = Arrays.copyOfRange(
                    values, sizes.size(), sizes.size() + candidate.axes().size());
            boolean built = Arrays.stream(own).allMatch(size -> size > 0);
            if (built) {
                components.add(new SizedCandidate(candidate, own));
            }
            Arrays.stream(own).forEach(size -> sizes.add(built ? size : 0));
        }
        List<Source> sources = components.stream()
                .map(component -> component.candidate.source(component.sizes))
                .toList();
        return new PlantDesign(
                emptySite.withPlant(sources, dispatch),
                components,
                sizes.stream().mapToDouble(size -> size).toArray());
    }

    Optional<KineticParameters> kinetics() {
        return components.stream()
                .flatMap(component -> component.candidate.kinetics().stream())
                .findFirst();
    }

    /** A curtailable source only follows a voltage, which another source must hold. */
    boolean hasVoltageSource() {
        return site.sources().stream().anyMatch(source -> !(source instanceof Curtailable));
    }
}
