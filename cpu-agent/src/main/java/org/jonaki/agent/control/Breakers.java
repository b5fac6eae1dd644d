package org.jonaki.agent.control;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jonaki.agent.config.Breaker;
import org.jonaki.agent.config.PinSet;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Report;

/**
 * Works the breakers as the lease says. Alone, it only opens ties and finishes a black start.
 *
 * @param states one for each breaker; none before the first step
 * @param parked those that were opened for a black start and have had no order since
 * @param alone since it has had no lease, and a good supply
 */
record Breakers(Map<Id, BreakerState> states, List<Breaker> parked, Onset alone, PinSet pins) {
    static final Breakers AT_REST = new Breakers(Map.of(), List.of(), Onset.NOT, PinSet.NONE);

    private static final Duration PULSE = Duration.ofSeconds(2);

    /** {@code fresh} says whether the lease is young enough to close onto a dead side by. */
    Breakers after(Surroundings here, Optional<Lease> lease, boolean fresh) {
        if (here.config().switchgear().breakers().isEmpty()) {
            return this;
        }
        List<Order> orders = lease.map(held -> held.terms().orders()).orElse(List.of());
        var seen = new Breakers(
                here.config().switchgear().breakers().stream()
                        .collect(Collectors.toMap(Breaker::id, breaker -> judge(breaker, here, orders))),
                parked,
                alone,
                pins);
        return lease.isPresent() ? seen.obeying(here, orders, fresh) : seen.onItsOwn(here);
    }

    List<Report.Breaker> report(Surroundings here) {
        var reports = new ArrayList<Report.Breaker>();
        for (Breaker breaker : here.config().switchgear().breakers()) {
            reports.add(new Report.Breaker(breaker.id(), state(breaker), here.meter(breaker.id())));
        }
        return reports;
    }

    private Breakers obeying(Surroundings here, List<Order> orders, boolean fresh) {
        PinSet on = PinSet.NONE;
        var waiting = new ArrayList<Breaker>();
        for (Breaker breaker : here.config().switchgear().breakers()) {
            Predicate<Order.Move> told = move -> orders.contains(new Order.Switch(breaker.id(), move));
            boolean opening = told.test(Order.Move.OPEN) || told.test(Order.Move.PARK) || told.test(Order.Move.RESET);
            boolean closing = told.test(Order.Move.ENERGISE)
                    ? fresh
                    : told.test(Order.Move.SYNCHRONISE) && bothSidesLive(breaker, here);
            boolean toMove = state(breaker) == BreakerState.CLOSED || state(breaker) == BreakerState.TRIPPED;
            on = on.with(breaker.open().pin(), opening && toMove)
                    .with(breaker.close().pin(), closing && state(breaker).mayClose() && !opening);
            if (told.test(Order.Move.PARK)) {
                waiting.add(breaker);
            }
        }
        return new Breakers(states, waiting, Onset.NOT, on);
    }

    private Breakers onItsOwn(Surroundings here) {
        PinSet on = PinSet.NONE;
        for (Breaker breaker : here.config().switchgear().breakers()) {
            on = on.with(
                    breaker.open().pin(), breaker.kind() == Breaker.Kind.TIE && state(breaker) == BreakerState.CLOSED);
        }
        Onset well = alone.after(here.busSide().isGood(), here.now());
        Duration wait = here.config().fallback().restoreStep();
        if (parked.isEmpty() || !well.hasLasted(wait, here.now())) {
            return new Breakers(states, parked, well, on);
        }
        Breaker next = parked.get(0);
        return state(next).mayClose() && !well.hasLasted(wait.plus(PULSE), here.now())
                ? new Breakers(states, parked, well, on.with(next.close().pin(), true))
                : new Breakers(states, parked.subList(1, parked.size()), Onset.NOT, on);
    }

    private static boolean bothSidesLive(Breaker breaker, Surroundings here) {
        return here.busSide().isLive()
                && Supply.measured(here.meter(breaker.id()), here.config().protection())
                        .isLive();
    }

    private BreakerState state(Breaker breaker) {
        return states.getOrDefault(breaker.id(), BreakerState.FOUND_OPEN);
    }

    private BreakerState judge(Breaker breaker, Surroundings here, List<Order> orders) {
        if (here.inputs().has(breaker.closed().pin())) {
            return BreakerState.CLOSED;
        }
        if (here.inputs().has(breaker.tripped().pin())) {
            return BreakerState.TRIPPED;
        }
        if (pins.has(breaker.open().pin()) || orders.contains(new Order.Switch(breaker.id(), Order.Move.RESET))) {
            return BreakerState.OPEN;
        }
        return state(breaker) == BreakerState.CLOSED || state(breaker) == BreakerState.TRIPPED
                ? BreakerState.OPENED_BY_HAND
                : state(breaker);
    }
}
