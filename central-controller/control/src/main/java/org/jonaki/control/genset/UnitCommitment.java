package org.jonaki.control.genset;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Id;

/**
 * The gensets that should run, and why.
 *
 * @param kw the output wanted of each; one that is left out should stop
 * @param gridKw what is to be taken from each grid; export is negative
 * @param reason put into words only when someone reads it, which for a plan takes far longer than deciding
 */
public record UnitCommitment(Map<Genset, Double> kw, Map<Id, Double> gridKw, Supplier<String> reason) {
    public static final UnitCommitment NONE = new UnitCommitment(Map.of(), () -> "");

    public UnitCommitment {
        kw = Map.copyOf(kw);
        gridKw = Map.copyOf(gridKw);
    }

    public UnitCommitment(Map<Genset, Double> kw, Supplier<String> reason) {
        this(kw, Map.of(), reason);
    }

    /** Without the gensets that cannot run yet. */
    UnitCommitment restrictTo(List<Genset> available) {
        var possible = new HashMap<>(kw);
        possible.keySet().retainAll(available);
        String waiting = kw.keySet().stream()
                .filter(genset -> !available.contains(genset))
                .map(genset -> genset.id().text())
                .sorted()
                .collect(Collectors.joining(", "));
        return new UnitCommitment(
                possible, gridKw, waiting.isEmpty() ? reason : () -> waiting + " wanted, but not ready yet");
    }

    UnitCommitment with(Genset genset, double outputKw, String why) {
        var more = new HashMap<>(kw);
        more.put(genset, outputKw);
        return new UnitCommitment(more, gridKw, () -> why);
    }
}
