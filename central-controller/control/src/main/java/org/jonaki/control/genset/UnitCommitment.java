package org.jonaki.control.genset;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.CodedText;

/**
 * The gensets that should run, and why.
 *
 * @param kw the output wanted of each; one that is left out should stop
 * @param gridKw what is to be taken from each grid; export is negative
 * @param reason worked out only when someone reads it, since for a plan that takes far longer than the decision
 */
public record UnitCommitment(Map<Genset, Double> kw, Map<Id, Double> gridKw, Supplier<CodedText> reason) {
    public static final UnitCommitment NONE = new UnitCommitment(Map.of(), Map.of(), () -> CodedText.EMPTY);

    public UnitCommitment {
        kw = Map.copyOf(kw);
        gridKw = Map.copyOf(gridKw);
    }

    boolean has(Genset genset) {
        return kw.containsKey(genset);
    }

    /** Without the gensets that cannot run yet. */
    UnitCommitment restrictTo(List<Genset> available) {
        var possible = new HashMap<>(kw);
        possible.keySet().retainAll(available);
        List<String> waiting = kw.keySet().stream()
                .filter(genset -> !available.contains(genset))
                .map(genset -> genset.id().text())
                .sorted()
                .toList();
        return new UnitCommitment(
                possible, gridKw, waiting.isEmpty() ? reason : () -> CodedText.of("reason.not-ready", waiting));
    }

    UnitCommitment with(Genset genset, double outputKw, CodedText why) {
        var more = new HashMap<>(kw);
        more.put(genset, outputKw);
        return new UnitCommitment(more, gridKw, () -> CodedText.of("dispatch.on", genset.id(), why));
    }
}
