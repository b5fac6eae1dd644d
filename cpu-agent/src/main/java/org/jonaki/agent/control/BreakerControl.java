package org.jonaki.agent.control;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jonaki.agent.config.BreakerConfig;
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
record BreakerControl(Map<Id, BreakerState> states, List<BreakerConfig> parked, OnDelayTimer alone, PinSet pins) {
    static final BreakerControl AT_REST = new BreakerControl(Map.of(), List.of(), OnDelayTimer.OFF, PinSet.NONE);

    private static final Duration PULSE = Duration.ofSeconds(2);

    /** {@code fresh} says whether the lease is young enough to close onto a dead side by. */
    BreakerControl after(ProcessImage image, Optional<Lease> lease, boolean fresh) {
        if (image.config().switchgear().breakers().isEmpty()) {
            return this;
        }
        List<Order> orders = lease.map(held -> held.terms().orders()).orElse(List.of());
        var seen = new BreakerControl(
                image.config().switchgear().breakers().stream()
                        .collect(Collectors.toMap(BreakerConfig::id, breaker -> judge(breaker, image, orders))),
                parked,
                alone,
                pins);
        return lease.isPresent() ? seen.obeying(image, orders, fresh) : seen.onItsOwn(image);
    }

    List<Report.Breaker> report(ProcessImage image) {
        var reports = new ArrayList<Report.Breaker>();
        for (BreakerConfig breaker : image.config().switchgear().breakers()) {
            reports.add(new Report.Breaker(breaker.id(), state(breaker), image.meter(breaker.id())));
        }
        return reports;
    }

    private BreakerControl obeying(ProcessImage image, List<Order> orders, boolean fresh) {
        PinSet on = PinSet.NONE;
        var waiting = new ArrayList<BreakerConfig>();
        for (BreakerConfig breaker : image.config().switchgear().breakers()) {
            Predicate<Order.Move> told = move -> orders.contains(new Order.Switch(breaker.id(), move));
            boolean opening = told.test(Order.Move.OPEN) || told.test(Order.Move.PARK) || told.test(Order.Move.RESET);
            boolean closing = told.test(Order.Move.ENERGISE)
                    ? fresh
                    : told.test(Order.Move.SYNCHRONISE) && bothSidesLive(breaker, image);
            boolean toMove = state(breaker) == BreakerState.CLOSED || state(breaker) == BreakerState.TRIPPED;
            on = on.with(breaker.open().pin(), opening && toMove)
                    .with(breaker.close().pin(), closing && state(breaker).mayClose() && !opening);
            if (told.test(Order.Move.PARK)) {
                waiting.add(breaker);
            }
        }
        return new BreakerControl(states, waiting, OnDelayTimer.OFF, on);
    }

    private BreakerControl onItsOwn(ProcessImage image) {
        PinSet on = PinSet.NONE;
        for (BreakerConfig breaker : image.config().switchgear().breakers()) {
            on = on.with(
                    breaker.open().pin(),
                    breaker.kind() == BreakerConfig.Kind.TIE && state(breaker) == BreakerState.CLOSED);
        }
        OnDelayTimer well = alone.update(image.busSide().isGood(), image.now());
        Duration wait = image.config().fallback().restoreStep();
        if (parked.isEmpty() || !well.hasLasted(wait, image.now())) {
            return new BreakerControl(states, parked, well, on);
        }
        BreakerConfig next = parked.get(0);
        return state(next).mayClose() && !well.hasLasted(wait.plus(PULSE), image.now())
                ? new BreakerControl(states, parked, well, on.with(next.close().pin(), true))
                : new BreakerControl(states, parked.subList(1, parked.size()), OnDelayTimer.OFF, on);
    }

    private static boolean bothSidesLive(BreakerConfig breaker, ProcessImage image) {
        return image.busSide().isLive()
                && SupplyCondition.measured(
                                image.meter(breaker.id()), image.config().protection())
                        .isLive();
    }

    private BreakerState state(BreakerConfig breaker) {
        return states.getOrDefault(breaker.id(), BreakerState.FOUND_OPEN);
    }

    private BreakerState judge(BreakerConfig breaker, ProcessImage image, List<Order> orders) {
        if (image.inputs().has(breaker.closed().pin())) {
            return BreakerState.CLOSED;
        }
        if (image.inputs().has(breaker.tripped().pin())) {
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
