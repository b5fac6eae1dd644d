package org.jonaki.agent.control;

import java.time.Duration;
import java.util.List;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Whether a genset with no battery beside it is needed, by what its own CPU can see.
 *
 * @param idle since the running gensets have had little to do
 * @param released when it last let them stop
 * @param indispensable whether the supply failed when they stopped, so that they had better run on
 */
record GensetDemand(OnDelayTimer idle, NetworkTime released, boolean indispensable, Verdict verdict) {
    static final GensetDemand UNJUDGED = new GensetDemand(OnDelayTimer.OFF, NetworkTime.LONG_AGO, false, Verdict.STAY);

    private static final Duration MISSED_WITHIN = Duration.ofSeconds(30);

    enum Verdict {
        START,
        STAY,
        STOP
    }

    GensetDemand after(ProcessImage image, LocalLoadShedding strain) {
        List<DeviceConfig> running = image.config().devices(DeviceRole.GENSET).stream()
                .filter(genset -> image.of(genset).state() == SourceState.RUNNING)
                .toList();
        double idleW = image.config().fallback().gensetStopLoad()
                * 1000
                * running.stream().mapToDouble(DeviceConfig::ratedKw).sum();
        NetworkTime now = image.now();
        if (image.supply().isLost() || strain.stages().reached() > 0) {
            return new GensetDemand(
                    OnDelayTimer.OFF,
                    released,
                    indispensable || !now.isAtLeastAfter(MISSED_WITHIN, released),
                    Verdict.START);
        }
        OnDelayTimer next = idle.update(
                image.all(running, Quantity.POWER_W)
                        .filter(watts -> watts.sum() < idleW)
                        .isPresent(),
                now);
        boolean stop =
                !indispensable && next.hasLasted(image.config().fallback().gensetMinRun(), now);
        return new GensetDemand(next, stop ? now : released, indispensable, stop ? Verdict.STOP : Verdict.STAY);
    }
}
