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
import org.jonaki.protocol.time.Moment;

/**
 * What the controller asks of this CPU or, without one, what its fallback does, before protection has its say.
 *
 * @param terms those that it follows; empty while it goes by its fallback
 * @param restored when the fallback's wait for the next category began
 */
record Wishes(Optional<Lease.Terms> terms, Set<Id> shed, List<Order> orders, Moment restored, Need need) {
    /** What was off before a restart stays off until a lease comes, or its turn does. */
    static Wishes atBoot(Set<Id> off, Moment now) {
        return new Wishes(Optional.empty(), off, List.of(), now, Need.UNJUDGED);
    }

    Wishes obeying(Lease.Terms given, AgentConfig config) {
        if (terms.isPresent() && terms.get().equals(given)) {
            return this;
        }
        Set<Id> here =
                config.categories().stream().filter(given.shed()::contains).collect(Collectors.toSet());
        return new Wishes(Optional.of(given), here, given.orders(), restored, Need.UNJUDGED);
    }

    /** Shed categories return one at a time, most important first, and solar runs free. */
    Wishes alone(Surroundings here, EngineWatch engines, Protection protection) {
        Duration step = here.config().fallback().restoreStep();
        // A village's leases lapse together, so each CPU starts its wait at its own offset.
        Moment since = terms.isPresent()
                ? here.now()
                        .plus(Stagger.part(step, -Stagger.percent(here.config().cpu())))
                : restored;
        boolean due = !shed.isEmpty() && here.now().isAtLeast(step, since);
        Need judged = need.after(here, protection.strain());
        return new Wishes(
                Optional.empty(),
                due
                        ? here.config().categories().stream()
                                .filter(shed::contains)
                                .skip(1)
                                .collect(Collectors.toSet())
                        : shed,
                new GensetFallback(here, engines, protection.letsAGensetStart(here)).orders(judged.verdict()),
                due ? here.now() : since,
                judged);
    }
}
