package org.jonaki.agent.control;

import java.util.LinkedHashMap;
import java.util.List;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.ProtectionSettings;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;

/**
 * Holds solar inverters back after a loss of supply or a trip, until the supply has been good for a while, and then
 * lets them up in steps. An agent that starts on a live supply leaves them alone.
 *
 * @param share of its rating that an inverter may give
 */
record EnterService(OnDelayTimer good, double share) {
    static final EnterService IN_SERVICE = new EnterService(OnDelayTimer.OFF, 1);

    /** Few, as each is a write to the inverter. */
    private static final int STEPS = 10;

    EnterService after(ProcessImage image, ThresholdTimers stages) {
        if (image.supply().isLost() || stages.hasTripped()) {
            return new EnterService(OnDelayTimer.OFF, 0);
        }
        if (share >= 1) {
            return this;
        }
        ProtectionSettings.EnterServiceWindow window =
                image.config().protection().window();
        OnDelayTimer next = good.update(
                image.supply().isGood() || (share > 0 && image.supply().isLive()), image.now());
        if (!next.hasLasted(window.delay(), image.now())) {
            return new EnterService(next, 0);
        }
        long rampedMs = image.now().millis() - next.sinceMs() - window.delay().toMillis();
        long steps = window.ramp().isZero()
                ? STEPS
                : 1 + (STEPS - 1) * rampedMs / window.ramp().toMillis();
        return steps >= STEPS ? IN_SERVICE : new EnterService(next, (double) steps / STEPS);
    }

    /** The lower of its own limit and any that is ordered. */
    List<Order> limit(List<Order> orders, AgentConfig config) {
        if (share >= 1) {
            return orders;
        }
        var bySource = new LinkedHashMap<Id, Order>();
        orders.forEach(order -> bySource.put(order.source(), order));
        for (DeviceConfig device : config.devices()) {
            long limitW = Math.round(share * device.ratedKw() * 1000);
            if (device.entersService()
                    && !(bySource.get(device.id()) instanceof Order.Limit ordered && ordered.limitW() < limitW)) {
                bySource.put(device.id(), new Order.Limit(device.id(), limitW));
            }
        }
        return List.copyOf(bySource.values());
    }
}
