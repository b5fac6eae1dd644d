package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;

/** The faults that a run has been dealt, so that no rule asks of the software what they put out of its reach. */
public final class Troubles {
    private final Map<Key, Spell> spells = new HashMap<>();
    private final Spell any = new Spell();

    /** What a fault takes away. */
    public enum Kind {
        /** The controller's word does not reach a CPU, or any. */
        COMMAND,
        /** An agent has lost its memory. */
        MEMORY,
        /** A device tells nothing, or not the truth. */
        SIGHT,
        /** An emergency stop, which waits for no timer. */
        HALT,
        /** A part of the plant is out. */
        PLANT,
        /** Nothing: the village has to get used to it, however long it lasts. */
        BEARABLE
    }

    private record Key(Kind kind, Optional<Id> cpu) {}

    private static final class Spell {
        int active;
        Moment ended = Moment.LONG_AGO;

        void change(int by, Moment now) {
            active = Math.max(0, active + by);
            ended = now;
        }

        boolean isWithin(Duration time, Moment now) {
            return active > 0 || !now.isAtLeast(time, ended);
        }
    }

    /** {@code cpu} is empty for a fault that touches all. */
    public void begin(Kind kind, Optional<Id> cpu, Moment now) {
        change(new Key(kind, cpu), 1, now);
    }

    public void end(Kind kind, Optional<Id> cpu, Moment now) {
        change(new Key(kind, cpu), -1, now);
    }

    boolean touched(Kind kind, Id cpu, Duration within, Moment now) {
        return isWithin(new Key(kind, Optional.of(cpu)), within, now)
                || isWithin(new Key(kind, Optional.empty()), within, now);
    }

    /** Whether the controller may have been unable to command or to see this CPU. */
    boolean hid(Id cpu, Duration within, Moment now) {
        return Stream.of(Kind.COMMAND, Kind.MEMORY, Kind.SIGHT).anyMatch(kind -> touched(kind, cpu, within, now));
    }

    boolean hasMet(Kind kind) {
        return spells.keySet().stream().anyMatch(key -> key.kind() == kind);
    }

    boolean any(Duration within, Moment now) {
        return any.isWithin(within, now);
    }

    private void change(Key key, int by, Moment now) {
        spells.computeIfAbsent(key, unused -> new Spell()).change(by, now);
        any.change(key.kind() == Kind.BEARABLE ? 0 : by, now);
    }

    private boolean isWithin(Key key, Duration within, Moment now) {
        Spell spell = spells.get(key);
        return spell != null && spell.isWithin(within, now);
    }
}
