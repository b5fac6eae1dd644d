package org.jonaki.agent.control;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;

/** What each genset here is doing and since when, whoever started it, so that the fallback can keep its timers. */
record GensetRunTimes(Map<Id, Spell> spells) {
    static final GensetRunTimes NONE = new GensetRunTimes(Map.of());

    private static final int MOST_FAILED_STARTS = 3;

    /** A run counts from when it is first seen on load, and a rest from when it is first seen to stand still. */
    record Spell(SourceState state, NetworkTime since, int failedStarts) {
        Spell then(SourceState next, NetworkTime now) {
            if (next == state) {
                return this;
            }
            boolean cleared = next == SourceState.RUNNING || next == SourceState.MANUAL;
            return new Spell(next, now, cleared ? 0 : failedStarts + (state == SourceState.STARTING ? 1 : 0));
        }
    }

    GensetRunTimes after(List<Report.Source> gensets, NetworkTime now) {
        if (gensets.isEmpty()) {
            return this;
        }
        var next = new HashMap<>(spells);
        for (Report.Source genset : gensets) {
            if (genset.state() != SourceState.UNKNOWN) {
                NetworkTime firstSeen = genset.state() == SourceState.STOPPED ? NetworkTime.LONG_AGO : now;
                next.merge(
                        genset.id(),
                        new Spell(genset.state(), firstSeen, 0),
                        (last, seen) -> last.then(seen.state(), now));
            }
        }
        return new GensetRunTimes(Map.copyOf(next));
    }

    /** Adds a genset's spell to its report, so that a controller that has just started can keep its timers too. */
    Report.Source withSpell(Report.Source source, NetworkTime now) {
        Spell spell = spells.get(source.id());
        if (spell == null || spell.since().equals(NetworkTime.LONG_AGO) || source.state() == SourceState.UNKNOWN) {
            return source;
        }
        Readings readings = source.readings()
                .with(Quantity.SPELL_S, (double) now.since(spell.since()).toSeconds());
        return new Report.Source(
                source.id(),
                source.state(),
                spell.failedStarts() == 0 ? readings : readings.with(Quantity.FAILED_STARTS, spell.failedStarts()));
    }

    boolean isLockedOut(Id genset) {
        Spell spell = spells.get(genset);
        return spell != null && spell.failedStarts() >= MOST_FAILED_STARTS;
    }

    /** Whether a genset has been in its present state for at least this long. */
    boolean hasHeld(Id genset, Duration time, NetworkTime now) {
        Spell spell = spells.get(genset);
        return spell != null && now.isAtLeastAfter(time, spell.since());
    }
}
