package org.jonaki.control.commissioning;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Order;

/**
 * What a commissioning run adds to one CPU's lease. It can only take away, so it never undoes shedding or a limit.
 *
 * @param curtailed the sources that are to give nothing
 */
public record LeaseOverride(Set<Id> shed, Set<Id> curtailed) {
    static final LeaseOverride NONE = new LeaseOverride(Set.of(), Set.of());

    private static final Duration HEARTBEAT = Duration.ofSeconds(1);

    public Lease.Terms applyTo(Lease.Terms terms) {
        Stream<Order> kept = terms.orders().stream()
                .filter(order -> !(order instanceof Order.Limit && curtailed.contains(order.source())));
        return new Lease.Terms(
                terms.validity(),
                Collections.min(List.of(terms.heartbeat(), HEARTBEAT)),
                Stream.concat(terms.shed().stream(), shed.stream()).collect(Collectors.toSet()),
                Stream.concat(kept, curtailed.stream().map(source -> new Order.Limit(source, 0)))
                        .toList(),
                terms.stance(),
                terms.credit());
    }
}
