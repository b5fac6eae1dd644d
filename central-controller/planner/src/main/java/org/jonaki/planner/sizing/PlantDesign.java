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
        var sizes = new double[values.length];
        int from = 0;
        for (SourceCandidate candidate : candidates) {
            double[] own =
                    Arrays.copyOfRange(values, from, from + candidate.axes().size());
            if (Arrays.stream(own).allMatch(size -> size > 0)) {
                components.add(new SizedCandidate(candidate, own));
                System.arraycopy(own, 0, sizes, from, own.length);
            }
            from += own.length;
        }
        List<Source> sources = components.stream()
                .map(component -> component.candidate.source(component.sizes))
                .toList();
        return new PlantDesign(emptySite.withPlant(sources, dispatch), components, Arrays.copyOf(sizes, from));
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
