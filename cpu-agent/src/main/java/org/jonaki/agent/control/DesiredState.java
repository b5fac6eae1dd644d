package org.jonaki.agent.control;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.time.NetworkTime;

/**
 * What the controller asks of this CPU or, without one, what its fallback does, before protection has its say.
 *
 * @param terms those that it follows; empty while it goes by its fallback
 * @param restored when the fallback's wait for the next category began
 */
record DesiredState(
        Optional<Lease.Terms> terms, Set<Id> shed, List<Order> orders, NetworkTime restored, GensetDemand need) {
    /** What was off before a restart stays off until a lease comes, or its turn does. */
    static DesiredState atBoot(Set<Id> off, NetworkTime now) {
        return new DesiredState(Optional.empty(), off, List.of(), now, GensetDemand.UNJUDGED);
    }

    DesiredState obeying(Lease.Terms given, AgentConfig config) {
        if (terms.isPresent() && terms.get().equals(given)) {
            return this;
        }
        Set<Id> image =
                config.categories().stream().filter(given.shed()::contains).collect(Collectors.toSet());
        return new DesiredState(Optional.of(given), image, given.orders(), restored, GensetDemand.UNJUDGED);
    }

    /** Shed categories return one at a time, most important first, and solar runs free. */
    DesiredState alone(ProcessImage image, GensetRunTimes engines, LocalProtection protection) {
        Duration step = image.config().fallback().restoreStep();
        // A village's leases lapse together, so each CPU starts its wait at its own offset.
        NetworkTime since = terms.isPresent()
                ? image.now()
                        .plus(CpuStagger.part(
                                step, -CpuStagger.percent(image.config().cpu())))
                : restored;
        boolean due = !shed.isEmpty() && image.now().isAtLeastAfter(step, since);
        GensetDemand judged = need.after(image, protection.strain());
        return new DesiredState(
                Optional.empty(),
                due
                        ? image.config().categories().stream()
                                .filter(shed::contains)
                                .skip(1)
                                .collect(Collectors.toSet())
                        : shed,
                new GensetFallback(image, engines, protection.letsAGensetStart(image)).orders(judged.verdict()),
                due ? image.now() : since,
                judged);
    }
}
