package org.jonaki.planner.sizing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jonaki.model.site.DispatchSettings;
import org.jonaki.model.site.Renewable;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.optimizer.backtest.Kinetics;

/**
 * One choice of sizes and strategy.
 *
 * @param sizes a value for each axis of the candidates, with 0 throughout for one that is left out
 */
record Design(Site site, List<Choice> choices, List<Double> sizes) {

    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Choice(Candidate candidate, double[] sizes) {}

    static Design of(Site bare, List<Candidate> candidates, double[] values, DispatchSettings dispatch) {
        var choices = new ArrayList<Choice>();
        var sizes = new ArrayList<Double>();
        for (Candidate candidate : candidates) {
            double[] own = Arrays.copyOfRange(
                    values, sizes.size(), sizes.size() + candidate.axes().size());
            boolean built = Arrays.stream(own).allMatch(size -> size > 0);
            if (built) {
                choices.add(new Choice(candidate, own));
            }
            Arrays.stream(own).forEach(size -> sizes.add(built ? size : 0));
        }
        List<Source> sources = choices.stream()
                .map(choice -> choice.candidate.source(choice.sizes))
                .toList();
        return new Design(bare.withPlant(sources, dispatch), choices, sizes);
    }

    Optional<Kinetics> kinetics() {
        return choices.stream()
                .flatMap(choice -> choice.candidate.kinetics().stream())
                .findFirst();
    }

    /** Panels and turbines need something to follow. */
    boolean canHoldAGrid() {
        return site.sources().stream().anyMatch(source -> !(source instanceof Renewable));
    }
}
