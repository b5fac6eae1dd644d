package org.jonaki.agent.control;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.FallbackSettings;
import org.jonaki.protocol.time.NetworkTime;

/** Judges from the supply, and from the gensets' own load, whether a genset is needed. */
final class GensetDemand {
    /** A supply that fails this soon after a stop is taken to have failed because of it. */
    private static final Duration FAILED_BY_STOP_WITHIN = Duration.ofSeconds(30);

    private final FallbackSettings settings;
    private final OnDelayTimer lightlyLoaded = new OnDelayTimer();
    private NetworkTime stoppedAt = NetworkTime.LONG_AGO;

    /** Whether the supply failed when the gensets stopped, so that they had better run on. */
    private boolean mustRun;

    enum Verdict {
        START,
        STAY,
        STOP
    }

    GensetDemand(FallbackSettings settings) {
        this.settings = settings;
    }

    Verdict update(ProcessImage image, AgentDecisions decisions, List<DeviceConfig> running) {
        if (image.supply.isLost() || decisions.protectionStage > 0) {
            lightlyLoaded.reset();
            mustRun |= !image.now.isAtLeastAfter(FAILED_BY_STOP_WITHIN, stoppedAt);
            return Verdict.START;
        }
        double lightLoadW = settings.gensetStopLoad() * 1000 * DeviceConfig.totalRatedKw(running);
        Optional<Double> loadW = image.devices.totalW(running);
        lightlyLoaded.update(loadW.isPresent() && loadW.get() < lightLoadW, image.now);
        if (mustRun || !lightlyLoaded.hasLasted(settings.gensetMinRun(), image.now)) {
            return Verdict.STAY;
        }
        stoppedAt = image.now;
        return Verdict.STOP;
    }
}
