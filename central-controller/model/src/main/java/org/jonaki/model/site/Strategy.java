package org.jonaki.model.site;

import java.util.Arrays;
import java.util.Optional;
import org.jonaki.input.Spelling;

/** A way to choose sources. docs/dispatch.md describes each. */
public enum Strategy {
    LOAD_FOLLOWING,
    CYCLE_CHARGING,
    PREDICTIVE,
    /** Needs the future, so only a backtest can run it. */
    OPTIMAL;

    public static Optional<Strategy> named(String word) {
        return Arrays.stream(values())
                .filter(strategy -> strategy.word().equalsIgnoreCase(word))
                .findFirst();
    }

    /** The word for it in the site file and on the command line. */
    public String word() {
        return Spelling.word(this);
    }
}
