package org.jonaki.agent.control;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jonaki.agent.config.Threshold;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.time.Moment;

/**
 * Times the supply against each threshold of frequency and voltage.
 *
 * @param passed one for each threshold; empty while the supply is good
 * @param reached the deepest stage whose time is up, or 0
 */
record Stages(List<Onset> passed, int reached) {
    static final Stages CALM = new Stages(List.of(), 0);

    Stages after(Supply supply, List<Threshold> thresholds, Moment now) {
        if (supply.health() != Supply.Health.POOR) {
            return CALM;
        }
        var next = new ArrayList<Onset>();
        int deepest = 0;
        for (Threshold threshold : thresholds) {
            double measured = threshold.quantity() == Quantity.FREQUENCY_HZ ? supply.hertz() : supply.volts();
            Onset onset =
                    (passed.isEmpty() ? Onset.NOT : passed.get(next.size())).after(threshold.isPassedBy(measured), now);
            next.add(onset);
            deepest = onset.hasLasted(threshold.after(), now) ? Math.max(deepest, threshold.stage()) : deepest;
        }
        return new Stages(next, deepest);
    }

    boolean hasTripped() {
        return reached == Threshold.TRIP;
    }

    /** Whether the supply is past a trip's threshold, for however short a time. */
    boolean isHarmful(List<Threshold> thresholds) {
        return IntStream.range(0, passed.size())
                .anyMatch(i -> passed.get(i).isOn() && thresholds.get(i).stage() == Threshold.TRIP);
    }
}
