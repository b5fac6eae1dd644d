package org.jonaki.agent.control;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.ProtectionSettings;
import org.jonaki.agent.config.ProtectionThreshold;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Decides which categories must go now, whatever the controller wants.
 *
 * @param gone since the supply was lost
 * @param overloaded since the connection passed its limit, or last shed for it
 */
record LocalLoadShedding(ThresholdTimers stages, OnDelayTimer gone, OnDelayTimer overloaded, Set<Id> cut) {
    static final LocalLoadShedding NONE =
            new LocalLoadShedding(ThresholdTimers.CALM, OnDelayTimer.OFF, OnDelayTimer.OFF, Set.of());

    /** Longer than a transfer to the house's own source, so that the lights come straight back after one. */
    private static final Duration BLACKOUT = Duration.ofSeconds(5);

    /** {@code off} is what was off at the last step; {@code canPart} whether a contactor is there to take a trip. */
    LocalLoadShedding after(ProcessImage image, Set<Id> off, boolean canPart) {
        ProtectionSettings settings = image.config().protection();
        NetworkTime now = image.now();
        boolean over = isOverloaded(image);
        if (!image.supply().isLostOrPoor() && !over) {
            return NONE;
        }
        ThresholdTimers nextStages = stages.after(image.supply(), settings.thresholds(), now);
        OnDelayTimer nextGone = gone.update(image.supply().isLost(), now);
        OnDelayTimer nextOver = overloaded.update(over, now);
        // After a blackout they return in steps, or the sources would meet the whole village's cold load at once.
        int reached = nextGone.hasLasted(BLACKOUT, now) ? ProtectionThreshold.MAX_STAGES : nextStages.reached();
        if (nextStages.hasTripped() && canPart && image.isJoined()) {
            reached = ProtectionThreshold.MAX_STAGES;
        }
        var toCut = new HashSet<Id>();
        for (RelayConfig relay : image.config().relays()) {
            if (relay.stage() <= reached) {
                toCut.add(relay.category());
            }
        }
        if (nextOver.hasLasted(settings.limitAfter(), now)) {
            image.config().relays().stream()
                    .filter(relay -> relay.isStaged() && !off.contains(relay.category()))
                    .reduce((more, lessImportant) -> lessImportant)
                    .ifPresent(relay -> toCut.add(relay.category()));
            nextOver = new OnDelayTimer(now.millis());
        }
        return new LocalLoadShedding(nextStages, nextGone, nextOver, toCut);
    }

    /** On its own, the limit is what its battery and running gensets can carry. */
    private static boolean isOverloaded(ProcessImage image) {
        if (!image.isJoined()) {
            List<DeviceConfig> forming = image.config().devices().stream()
                    .filter(device -> device.canFormGrid() && image.of(device).state() == SourceState.RUNNING)
                    .toList();
            double ratedW =
                    1000 * forming.stream().mapToDouble(DeviceConfig::ratedKw).sum();
            return image.all(forming, Quantity.POWER_W)
                    .filter(watts -> watts.sum() > ratedW)
                    .isPresent();
        }
        double limitW = image.config().protection().limitW();
        return Double.isFinite(limitW)
                && image.meter(DeviceConfig.LINE_METER)
                                .valid(Quantity.POWER_W)
                                .orElseGet(() -> image.meter(DeviceConfig.METER)
                                        .valid(Quantity.POWER_W)
                                        .orElse(0))
                        > limitW;
    }
}
