package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;

/** The faults that a run has been dealt, so that no rule asks of the software what they put out of its reach. */
public final class ActiveFaults {
    private final Map<Key, Activity> activityByKey = new HashMap<>();
    private final Activity any = new Activity();

    /** What a fault takes away. */
    public enum Impact {
        /** The controller's word does not reach a CPU, or any. */
        COMMANDS_LOST,
        /** An agent has lost its memory. */
        AGENT_RESTART,
        /** A device tells nothing, or not the truth. */
        SENSOR_FAULT,
        /** An emergency stop, which waits for no timer. */
        FORCED_STOP,
        /** A part of the plant is out. */
        PLANT_FAULT,
        /** Nothing: the village has to get used to it, however long it lasts. */
        NONE
    }

    private record Key(Impact impact, Optional<Id> cpu) {}

    private static final class Activity {
        int active;
        NetworkTime ended = NetworkTime.LONG_AGO;

        void change(int by, NetworkTime now) {
            active = Math.max(0, active + by);
            ended = now;
        }

        boolean isWithin(Duration time, NetworkTime now) {
            return active > 0 || !now.isAtLeastAfter(time, ended);
        }
    }

    /** {@code cpu} is empty for a fault that touches all. */
    public void begin(Impact impact, Optional<Id> cpu, NetworkTime now) {
        change(new Key(impact, cpu), 1, now);
    }

    public void end(Impact impact, Optional<Id> cpu, NetworkTime now) {
        change(new Key(impact, cpu), -1, now);
    }

    boolean affected(Impact impact, Id cpu, Duration within, NetworkTime now) {
        return isWithin(new Key(impact, Optional.of(cpu)), within, now)
                || isWithin(new Key(impact, Optional.empty()), within, now);
    }

    /** Whether the controller may have been unable to command or to see this CPU. */
    boolean wasUnreachable(Id cpu, Duration within, NetworkTime now) {
        return Stream.of(Impact.COMMANDS_LOST, Impact.AGENT_RESTART, Impact.SENSOR_FAULT)
                .anyMatch(impact -> affected(impact, cpu, within, now));
    }

    boolean hasOccurred(Impact impact) {
        return activityByKey.keySet().stream().anyMatch(key -> key.impact() == impact);
    }

    boolean anyWithin(Duration within, NetworkTime now) {
        return any.isWithin(within, now);
    }

    private void change(Key key, int by, NetworkTime now) {
        activityByKey.computeIfAbsent(key, unused -> new Activity()).change(by, now);
        any.change(key.impact() == Impact.NONE ? 0 : by, now);
    }

    private boolean isWithin(Key key, Duration within, NetworkTime now) {
        Activity activity = activityByKey.get(key);
        return activity != null && activity.isWithin(within, now);
    }
}
