package org.jonaki.control.genset;

import java.util.HashMap;
import java.util.Map;
import org.jonaki.model.site.Genset;

/**
 * The gensets that should run, and why.
 *
 * @param kw the output wanted of each; one that is left out should stop
 */
public record Commitment(Map<Genset, Double> kw, String reason) {
    public static final Commitment NONE = new Commitment(Map.of(), "");

    public Commitment {
        kw = Map.copyOf(kw);
    }

    double ratedKw() {
        return kw.keySet().stream().mapToDouble(Genset::ratedKw).sum();
    }

    Commitment and(Genset genset, String why) {
        var more = new HashMap<>(kw);
        more.put(genset, genset.ratedKw());
        return new Commitment(more, why);
    }
}
