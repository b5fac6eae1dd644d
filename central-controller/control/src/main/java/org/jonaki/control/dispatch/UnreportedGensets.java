package org.jonaki.control.dispatch;

import java.time.Duration;
import java.util.Set;
import java.util.stream.Collectors;
import org.jonaki.control.genset.GensetGroup;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;

/** The gensets that do not answer, and since when it has been just those. */
record UnreportedGensets(Set<Id> gensets, NetworkTime since) {
    static final UnreportedGensets NONE = new UnreportedGensets(Set.of(), NetworkTime.LONG_AGO);

    private static final Duration GRACE = Duration.ofSeconds(30);

    UnreportedGensets update(GensetGroup all, NetworkTime now) {
        Set<Id> silent = all.all().stream()
                .filter(one -> one.reportedState() == SourceState.UNKNOWN)
                .map(one -> one.genset().id())
                .collect(Collectors.toSet());
        return silent.equals(gensets) ? this : new UnreportedGensets(silent, now);
    }

    /** Too short to plan around: a few lost polls must not put the village on rations. */
    boolean isBrief(NetworkTime now) {
        return !gensets.isEmpty() && !now.isAtLeastAfter(GRACE, since);
    }
}
