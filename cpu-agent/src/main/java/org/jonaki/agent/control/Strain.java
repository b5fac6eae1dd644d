package org.jonaki.agent.control;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.config.ProtectionSettings;
import org.jonaki.agent.config.Relay;
import org.jonaki.agent.config.Threshold;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.Moment;

/**
 * Decides which categories must go now, whatever the controller wants.
 *
 * @param gone since the supply was lost
 * @param overloaded since the connection passed its limit, or last shed for it
 */
record Strain(Stages stages, Onset gone, Onset overloaded, Set<Id> cut) {
    static final Strain NONE = new Strain(Stages.CALM, Onset.NOT, Onset.NOT, Set.of());

    /** Longer than a transfer to the house's own source, so that the lights come straight back after one. */
    private static final Duration BLACKOUT = Duration.ofSeconds(5);

    /** {@code off} is what was off at the last step; {@code canPart} whether a contactor is there to take a trip. */
    Strain after(Surroundings here, Set<Id> off, boolean canPart) {
        ProtectionSettings settings = here.config().protection();
        Moment now = here.now();
        boolean over = isOverloaded(here);
        if (!here.supply().isTroubled() && !over) {
            return NONE;
        }
        Stages nextStages = stages.after(here.supply(), settings.thresholds(), now);
        Onset nextGone = gone.after(here.supply().isGone(), now);
        Onset nextOver = overloaded.after(over, now);
        // After a blackout they return in steps, or the sources would meet the whole village's cold load at once.
        int reached = nextGone.hasLasted(BLACKOUT, now) ? Threshold.MOST_STAGES : nextStages.reached();
        if (nextStages.hasTripped() && canPart && here.isJoined()) {
            reached = Threshold.MOST_STAGES;
        }
        var toCut = new HashSet<Id>();
        for (Relay relay : here.config().relays()) {
            if (relay.stage() <= reached) {
                toCut.add(relay.category());
            }
        }
        if (nextOver.hasLasted(settings.limitAfter(), now)) {
            here.config().relays().stream()
                    .filter(relay -> relay.isStaged() && !off.contains(relay.category()))
                    .reduce((more, lessImportant) -> lessImportant)
                    .ifPresent(relay -> toCut.add(relay.category()));
            nextOver = new Onset(now.millis());
        }
        return new Strain(nextStages, nextGone, nextOver, toCut);
    }

    /** On its own, the limit is what its battery and running gensets can carry. */
    private static boolean isOverloaded(Surroundings here) {
        if (!here.isJoined()) {
            List<Device> forming = here.config().devices().stream()
                    .filter(device -> device.forms() && here.of(device).state() == SourceState.RUNNING)
                    .toList();
            double ratedW = 1000 * forming.stream().mapToDouble(Device::ratedKw).sum();
            return here.all(forming, Quantity.POWER_W)
                    .filter(watts -> watts.sum() > ratedW)
                    .isPresent();
        }
        double limitW = here.config().protection().limitW();
        return Double.isFinite(limitW)
                && here.meter(Device.LINE_METER)
                                .valid(Quantity.POWER_W)
                                .orElseGet(() -> here.meter(Device.METER)
                                        .valid(Quantity.POWER_W)
                                        .orElse(0))
                        > limitW;
    }
}
