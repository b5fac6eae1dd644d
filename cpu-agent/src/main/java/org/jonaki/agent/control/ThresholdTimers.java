package org.jonaki.agent.control;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jonaki.agent.config.ProtectionThreshold;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Times the supply against each threshold of frequency and voltage.
 *
 * @param passed one for each threshold; empty while the supply is good
 * @param reached the deepest stage whose time is up, or 0
 */
record ThresholdTimers(List<OnDelayTimer> passed, int reached) {
    static final ThresholdTimers CALM = new ThresholdTimers(List.of(), 0);

    ThresholdTimers after(SupplyCondition supply, List<ProtectionThreshold> thresholds, NetworkTime now) {
        if (supply.health() != SupplyCondition.Health.POOR) {
            return CALM;
        }
        var next = new ArrayList<OnDelayTimer>();
        int deepest = 0;
        for (ProtectionThreshold threshold : thresholds) {
            double measured = threshold.quantity() == Quantity.FREQUENCY_HZ ? supply.hertz() : supply.volts();
            OnDelayTimer onset = (passed.isEmpty() ? OnDelayTimer.OFF : passed.get(next.size()))
                    .update(threshold.isPassedBy(measured), now);
            next.add(onset);
            deepest = onset.hasLasted(threshold.delay(), now) ? Math.max(deepest, threshold.stage()) : deepest;
        }
        return new ThresholdTimers(next, deepest);
    }

    boolean hasTripped() {
        return reached == ProtectionThreshold.TRIP;
    }

    /** Whether the supply is past a trip's threshold, for however short a time. */
    boolean isHarmful(List<ProtectionThreshold> thresholds) {
        return IntStream.range(0, passed.size())
                .anyMatch(i -> passed.get(i).isOn() && thresholds.get(i).stage() == ProtectionThreshold.TRIP);
    }
}
