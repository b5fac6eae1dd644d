package org.jonaki.control.dispatch;

import java.time.Duration;
import java.util.Set;
import java.util.stream.Collectors;
import org.jonaki.control.genset.Gensets;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.Moment;

/** The gensets that do not answer, and since when it has been just those. */
record Silence(Set<Id> gensets, Moment since) {
    static final Silence NONE = new Silence(Set.of(), Moment.LONG_AGO);

    private static final Duration GRACE = Duration.ofSeconds(30);

    Silence after(Gensets all, Moment now) {
        Set<Id> silent = all.all().stream()
                .filter(one -> one.seen() == SourceState.UNKNOWN)
                .map(one -> one.genset().id())
                .collect(Collectors.toSet());
        return silent.equals(gensets) ? this : new Silence(silent, now);
    }

    /** Too short to plan around: a few lost polls must not put the village on rations. */
    boolean isBrief(Moment now) {
        return !gensets.isEmpty() && !now.isAtLeast(GRACE, since);
    }
}
