package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;

/** The faults injected into a run. Rules use them to excuse what the software could not have done. */
public final class ActiveFaults {
    private final Map<Key, Activity> activityByKey = new HashMap<>();
    private final Activity any = new Activity();

    /** What a fault takes away. */
    public enum Impact {
        /** Commands do not reach one CPU, or any CPU. */
        COMMANDS_LOST,
        /** An agent is down, and loses what it has not stored. */
        AGENT_RESTART,
        /** A device is silent, or reports wrong values. */
        SENSOR_FAULT,
        /** An emergency stop, which waits for no timer. */
        FORCED_STOP,
        /** A part of the plant is out. */
        PLANT_FAULT,
        /** Nothing: the village must cope with it, however long it lasts. */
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

    /** {@code cpu} is empty for a fault that affects all CPUs. */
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
