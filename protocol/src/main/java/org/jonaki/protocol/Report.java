package org.jonaki.protocol;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A CPU's actual state.
 *
 * @param following the lease in force; empty while the agent is on its own
 * @param meter what the CPU's loads draw, without its sources
 * @param served the categories whose relays are closed
 * @param shed the categories whose relays are open, except those that are {@link Local#barred}
 */
public record Report(
        Id microgrid,
        Id cpu,
        Ref ref,
        Optional<Lease.Ref> following,
        Readings meter,
        List<Source> sources,
        Set<Id> served,
        Set<Id> shed,
        Local local)
        implements Message {

    public Report {
        sources = List.copyOf(sources);
        served = Set.copyOf(served);
        shed = Set.copyOf(shed);
    }

    /** For a CPU that has no contactor, and nothing to tell of its own protection. */
    public Report(
            Id microgrid,
            Id cpu,
            Ref ref,
            Optional<Lease.Ref> following,
            Readings meter,
            List<Source> sources,
            Set<Id> served,
            Set<Id> shed) {
        this(microgrid, cpu, ref, following, meter, sources, served, shed, Local.NONE);
    }

    public Optional<Source> source(Id id) {
        return sources.stream().filter(source -> source.id().equals(id)).findFirst();
    }

    /**
     * Names one report.
     *
     * @param boot drawn at random each time the agent starts
     * @param seq counts up within one boot
     */
    public record Ref(Id boot, long seq) {}

    /**
     * What the CPU's own protection sees and does.
     *
     * @param connection empty if it has no main contactor
     * @param line from the meter on the village's side of the contactor
     * @param held the shed categories that it keeps off without an order
     * @param breakers those of feeders, ties and the national grid that it works
     * @param barred the categories that are off for lack of credit, which count as neither served nor shed
     */
    public record Local(
            Optional<ConnectionState> connection,
            Readings line,
            Set<Id> held,
            Set<Alarm> alarms,
            List<Breaker> breakers,
            Set<Id> barred) {
        public static final Local NONE = new Local(Optional.empty(), Readings.NONE, Set.of(), Set.of());

        public Local {
            held = Set.copyOf(held);
            alarms = Set.copyOf(alarms);
            breakers = List.copyOf(breakers);
            barred = Set.copyOf(barred);
        }

        public Local(
                Optional<ConnectionState> connection,
                Readings line,
                Set<Id> held,
                Set<Alarm> alarms,
                List<Breaker> breakers) {
            this(connection, line, held, alarms, breakers, Set.of());
        }

        public Local(Optional<ConnectionState> connection, Readings line, Set<Id> held, Set<Alarm> alarms) {
            this(connection, line, held, alarms, List.of());
        }

        /** Whether an open contactor keeps its loads and sources from the village. */
        public boolean isApart() {
            return connection.isPresent() && connection.get() != ConnectionState.CONNECTED;
        }
    }

    /** An inverter, battery or genset at this CPU. */
    public record Source(Id id, SourceState state, Readings readings) {}

    /** A breaker, with the meter on its far side. Power is positive away from the village's main bus. */
    public record Breaker(Id id, BreakerState state, Readings readings) {}
}
