package org.jonaki.agent.control;

import java.util.LinkedHashMap;
import java.util.List;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.ProtectionSettings;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Holds solar inverters back after a loss of supply or a trip, until the supply has been good for a while, and then
 * lets them up in steps. An agent that starts on a live supply leaves them alone.
 */
final class EnterService implements AgentStage {
    /** Few, as each is a write to the inverter. */
    private static final int STEPS = 10;

    private final AgentConfig config;
    private final OnDelayTimer supplyGood = new OnDelayTimer();

    /** The share of its rating that an inverter may give. */
    private double share = 1;

    EnterService(AgentConfig config) {
        this.config = config;
    }

    @Override
    public void run(ProcessImage image, AgentDecisions decisions) {
        if (share < 1) {
            supplyGood.update(image.supply.isGood() || (share > 0 && image.supply.isLive()), image.now);
            share = rampedShare(image.now);
        }
        limitInverters(image, decisions);
    }

    @Override
    public void failSafe(ProcessImage image, AgentDecisions decisions) {
        limitInverters(image, decisions);
    }

    /** To the share, or to an ordered limit if that is lower. */
    private void limitInverters(ProcessImage image, AgentDecisions decisions) {
        if (image.supply.isLost() || decisions.hasTripped()) {
            supplyGood.reset();
            share = 0;
        }
        if (share >= 1) {
            return;
        }
        var bySource = new LinkedHashMap<Id, Order>();
        decisions.orders.forEach(order -> bySource.put(order.source(), order));
        for (DeviceConfig device : config.devices()) {
            long limitW = Math.round(share * device.ratedKw() * 1000);
            if (device.entersService()
                    && !(bySource.get(device.id()) instanceof Order.Limit ordered && ordered.limitW() < limitW)) {
                bySource.put(device.id(), new Order.Limit(device.id(), limitW));
            }
        }
        decisions.orders = List.copyOf(bySource.values());
    }

    private double rampedShare(NetworkTime now) {
        ProtectionSettings.EnterServiceWindow window = config.protection().window();
        if (!supplyGood.hasLasted(window.delay(), now)) {
            return 0;
        }
        long rampedMs = supplyGood.elapsed(now).toMillis() - window.delay().toMillis();
        long steps = window.ramp().isZero()
                ? STEPS
                : 1 + (STEPS - 1) * rampedMs / window.ramp().toMillis();
        return Math.min(1, (double) steps / STEPS);
    }
}
