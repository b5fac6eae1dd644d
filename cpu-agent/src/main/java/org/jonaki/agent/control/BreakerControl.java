package org.jonaki.agent.control;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.SwitchgearConfig.BreakerConfig;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Report;

/** Works the breakers as the lease says. Without one, it only opens ties and finishes a black start. */
final class BreakerControl implements AgentStage {
    private static final Duration CLOSE_PULSE = Duration.ofSeconds(2);

    private final AgentConfig config;
    private final List<BreakerConfig> breakers;
    private final Map<Id, BreakerState> states = new HashMap<>();

    /** Those that were opened for a black start and have had no order since. */
    private final List<BreakerConfig> parked = new ArrayList<>();

    private final OnDelayTimer goodWithoutLease = new OnDelayTimer();

    BreakerControl(AgentConfig config) {
        this.config = config;
        breakers = config.switchgear().breakers();
    }

    @Override
    public void run(ProcessImage image, AgentDecisions decisions) {
        if (breakers.isEmpty()) {
            return;
        }
        for (BreakerConfig breaker : breakers) {
            BreakerState state = readState(breaker, image);
            states.put(breaker.id(), state);
            boolean canOpen =
                    state == BreakerState.CLOSED || (state == BreakerState.TRIPPED && image.lease.isPresent());
            decisions.setPin(breaker.open(), canOpen && mustOpen(breaker, image));
            decisions.setPin(breaker.close(), false);
        }
        if (image.lease.isPresent()) {
            closeAsOrdered(image, decisions);
        } else {
            closeNextParked(image, decisions);
        }
        decisions.breakers = reports(image, this::state);
    }

    @Override
    public void failSafe(ProcessImage image, AgentDecisions decisions) {
        for (BreakerConfig breaker : breakers) {
            decisions.setPin(breaker.close(), false);
            decisions.setPin(breaker.open(), mustOpen(breaker, image));
        }
        decisions.breakers = reports(
                image, breaker -> image.pins.has(breaker.closed().pin()) ? BreakerState.CLOSED : BreakerState.UNKNOWN);
    }

    private void closeAsOrdered(ProcessImage image, AgentDecisions decisions) {
        goodWithoutLease.reset();
        parked.clear();
        for (BreakerConfig breaker : breakers) {
            boolean close = isOrdered(breaker, Order.Move.ENERGISE, image)
                    ? image.leaseIsFresh
                    : isOrdered(breaker, Order.Move.SYNCHRONISE, image) && areBothSidesLive(breaker, image);
            decisions.setPin(breaker.close(), close && state(breaker).mayClose() && !mustOpen(breaker, image));
            if (isOrdered(breaker, Order.Move.PARK, image)) {
                parked.add(breaker);
            }
        }
    }

    private void closeNextParked(ProcessImage image, AgentDecisions decisions) {
        goodWithoutLease.update(image.busSide().isGood(), image.now);
        Duration wait = config.fallback().restoreStep();
        if (parked.isEmpty() || !goodWithoutLease.hasLasted(wait, image.now)) {
            return;
        }
        BreakerConfig next = parked.get(0);
        if (state(next).mayClose() && !goodWithoutLease.hasLasted(wait.plus(CLOSE_PULSE), image.now)) {
            decisions.setPin(next.close(), true);
        } else {
            parked.remove(0);
            goodWithoutLease.reset();
        }
    }

    private BreakerState readState(BreakerConfig breaker, ProcessImage image) {
        if (image.pins.has(breaker.closed().pin())) {
            return BreakerState.CLOSED;
        }
        if (image.pins.has(breaker.tripped().pin())) {
            return BreakerState.TRIPPED;
        }
        if (image.lastOutputs.pins().has(breaker.open().pin()) || isOrdered(breaker, Order.Move.RESET, image)) {
            return BreakerState.OPEN;
        }
        BreakerState last = state(breaker);
        return last == BreakerState.CLOSED || last == BreakerState.TRIPPED ? BreakerState.OPENED_BY_HAND : last;
    }

    private BreakerState state(BreakerConfig breaker) {
        return states.getOrDefault(breaker.id(), BreakerState.FOUND_OPEN);
    }

    private boolean areBothSidesLive(BreakerConfig breaker, ProcessImage image) {
        return image.busSide().isLive()
                && SupplyCondition.measured(image.devices.readings(breaker.id()), config.protection())
                        .isLive();
    }

    private List<Report.Breaker> reports(ProcessImage image, Function<BreakerConfig, BreakerState> state) {
        return breakers.stream()
                .map(one -> new Report.Breaker(one.id(), state.apply(one), image.devices.readings(one.id())))
                .toList();
    }

    private static boolean mustOpen(BreakerConfig breaker, ProcessImage image) {
        return (image.lease.isEmpty() && breaker.kind() == BreakerConfig.Kind.TIE)
                || isOrdered(breaker, Order.Move.OPEN, image)
                || isOrdered(breaker, Order.Move.PARK, image)
                || isOrdered(breaker, Order.Move.RESET, image);
    }

    private static boolean isOrdered(BreakerConfig breaker, Order.Move move, ProcessImage image) {
        return image.lease.isPresent()
                && image.lease.get().terms().orders().contains(new Order.Switch(breaker.id(), move));
    }
}
