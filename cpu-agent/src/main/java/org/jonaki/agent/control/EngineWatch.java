package org.jonaki.agent.control;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.Moment;

/** Whether each genset here is turning and since when, whoever started it, so that the fallback can keep its timers. */
record EngineWatch(Map<Id, Spell> spells) {
    static final EngineWatch NONE = new EngineWatch(Map.of());

    private static final Set<SourceState> BETWEEN = Set.of(SourceState.STARTING, SourceState.STOPPING);

    record Spell(boolean turning, Moment since) {}

    EngineWatch after(List<Report.Source> gensets, Moment now) {
        var next = new HashMap<>(spells);
        for (Report.Source genset : gensets) {
            if (genset.state() != SourceState.UNKNOWN) {
                boolean turning = genset.state() == SourceState.STARTING || genset.state() == SourceState.RUNNING;
                Spell last = spells.get(genset.id());
                if (last == null) {
                    next.put(genset.id(), new Spell(turning, turning ? now : Moment.LONG_AGO));
                } else if (last.turning() != turning || BETWEEN.contains(genset.state())) {
                    next.put(genset.id(), new Spell(turning, now));
                }
            }
        }
        return new EngineWatch(Map.copyOf(next));
    }

    /** Adds a genset's spell to its report, so that a controller that has just started can keep its timers too. */
    Report.Source withSpell(Report.Source source, Moment now) {
        Spell spell = spells.get(source.id());
        if (spell == null || spell.since().equals(Moment.LONG_AGO) || source.state() == SourceState.UNKNOWN) {
            return source;
        }
        Readings readings = source.readings()
                .with(Quantity.SPELL_S, (double) now.since(spell.since()).toSeconds());
        return new Report.Source(source.id(), source.state(), readings);
    }

    /** Whether a genset has been turning, or at rest, for at least this long. */
    boolean hasHeld(Id genset, Duration time, Moment now) {
        Spell spell = spells.get(genset);
        return spell != null && now.isAtLeast(time, spell.since());
    }
}
