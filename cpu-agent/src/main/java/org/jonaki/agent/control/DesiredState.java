package org.jonaki.agent.control;

import java.util.List;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Order;

/** Takes from the lease what to shed, what the sources are to do, and how the customer's credit stands. */
final class DesiredState implements AgentStage {
    private final List<Id> categories;

    DesiredState(AgentConfig config) {
        categories = config.categories();
    }

    @Override
    public void run(ProcessImage image, AgentDecisions decisions) {
        image.lease.ifPresent(lease -> {
            Credit credit = lease.terms().credit();
            decisions.credit = new Credit(credit.low(), IdSets.intersection(categories, credit.barred()));
        });
        image.termsToFollow()
                .ifPresent(terms -> decisions.requestedShed = IdSets.intersection(categories, terms.shed()));
        decisions.orders = sourceOrders(image, true);
    }

    @Override
    public void failSafe(ProcessImage image, AgentDecisions decisions) {
        image.termsToFollow()
                .ifPresent(terms -> decisions.requestedShed =
                        IdSets.union(decisions.requestedShed, IdSets.intersection(categories, terms.shed())));
        decisions.orders = sourceOrders(image, false);
    }

    private static List<Order> sourceOrders(ProcessImage image, boolean withStarts) {
        return image.termsToFollow().map(Lease.Terms::orders).orElse(List.of()).stream()
                .filter(order ->
                        order instanceof Order.Limit || (order instanceof Order.Run run && (withStarts || !run.run())))
                .toList();
    }
}
