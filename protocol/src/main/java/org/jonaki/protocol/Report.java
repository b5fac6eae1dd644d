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
 * @param shed the categories whose relays are open
 */
public record Report(
        Id microgrid,
        Id cpu,
        Ref ref,
        Optional<Lease.Ref> following,
        Readings meter,
        List<Source> sources,
        Set<Id> served,
        Set<Id> shed)
        implements Message {

    public Report {
        sources = List.copyOf(sources);
        served = Set.copyOf(served);
        shed = Set.copyOf(shed);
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

    /** An inverter, battery or genset at this CPU. */
    public record Source(Id id, SourceState state, Readings readings) {}
}
