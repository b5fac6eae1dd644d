package org.jonaki.agent.control;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.ProtectionSettings;
import org.jonaki.agent.config.ProtectionThreshold;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.SourceState;

/** Cuts loads on a bad frequency or voltage, a blackout or an overload, whatever the controller wants. */
final class LocalLoadShedding implements AgentStage {
    /** Longer than a transfer to the house's own source, so that the lights come straight back after one. */
    private static final Duration BLACKOUT_AFTER = Duration.ofSeconds(5);

    private final AgentConfig config;
    private final ProtectionSettings settings;
    private final List<OnDelayTimer> thresholdTimers;
    private final OnDelayTimer supplyLost = new OnDelayTimer();

    /** Since the connection passed its limit, or last shed a category for it. */
    private final OnDelayTimer overload = new OnDelayTimer();

    LocalLoadShedding(AgentConfig config) {
        this.config = config;
        settings = config.protection();
        thresholdTimers = settings.thresholds().stream()
                .map(threshold -> new OnDelayTimer())
                .toList();
    }

    @Override
    public void run(ProcessImage image, AgentDecisions decisions) {
        decisions.protectionStage = deepestStage(image);
        decisions.overloaded = isOverloaded(image, decisions.devices);
        supplyLost.update(image.supply.isLost(), image.now);
        overload.update(decisions.overloaded, image.now);

        // After a blackout they return in steps, or the sources would meet the whole village's cold load at once.
        boolean blackout = supplyLost.hasLasted(BLACKOUT_AFTER, image.now);
        boolean contactorTakesTrip = decisions.hasTripped()
                && image.contactorClosed
                && decisions.contactor.isPresent()
                && !decisions.contactor.get().isStuck(image);
        int stage = blackout || contactorTakesTrip ? ProtectionThreshold.MAX_STAGES : decisions.protectionStage;
        var cut = new HashSet<Id>();
        for (RelayConfig relay : config.relays()) {
            if (relay.stage() <= stage) {
                cut.add(relay.category());
            }
        }
        if (overload.hasLasted(settings.limitAfter(), image.now)) {
            config.relays().stream()
                    .filter(relay ->
                            relay.isStaged() && !image.lastOutputs.shed().contains(relay.category()))
                    .reduce((moreImportant, lessImportant) -> lessImportant)
                    .ifPresent(relay -> cut.add(relay.category()));
            overload.restart(image.now);
        }
        decisions.protectionCut = cut;
    }

    /** With no timers to go by, it trips as soon as a trip's threshold is passed. */
    @Override
    public void failSafe(ProcessImage image, AgentDecisions decisions) {
        boolean trip = image.supply.isPastTripThreshold(settings);
        decisions.protectionStage = trip ? ProtectionThreshold.TRIP : 0;
        decisions.overloaded = false;
        decisions.protectionCut = trip ? Set.copyOf(config.categories()) : Set.of();
    }

    private int deepestStage(ProcessImage image) {
        int deepest = 0;
        for (int index = 0; index < thresholdTimers.size(); index++) {
            ProtectionThreshold threshold = settings.thresholds().get(index);
            OnDelayTimer timer = thresholdTimers.get(index);
            timer.update(image.supply.isPast(threshold), image.now);
            if (timer.hasLasted(threshold.delay(), image.now)) {
                deepest = Math.max(deepest, threshold.stage());
            }
        }
        return deepest;
    }

    /** Off the line, the limit is what its battery and running gensets can carry. */
    private boolean isOverloaded(ProcessImage image, DeviceSamples devices) {
        if (!image.contactorClosed) {
            List<DeviceConfig> forming = devices.inState(config.devices(DeviceRole::canFormGrid), SourceState.RUNNING);
            return devices.totalW(forming)
                    .filter(watts -> watts > 1000 * DeviceConfig.totalRatedKw(forming))
                    .isPresent();
        }
        OptionalDouble lineW = devices.powerW(DeviceConfig.LINE_METER);
        return lineW.orElse(devices.powerW(DeviceConfig.METER).orElse(0)) > settings.limitW();
    }
}
