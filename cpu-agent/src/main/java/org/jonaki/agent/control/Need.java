package org.jonaki.agent.control;

import java.time.Duration;
import java.util.List;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.profile.Role;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.Moment;

/**
 * Whether a genset with no battery beside it is needed, by what its own CPU can see.
 *
 * @param idle since the running gensets have had little to do
 * @param released when it last let them stop
 * @param indispensable whether the supply failed when they stopped, so that they had better run on
 */
record Need(Onset idle, Moment released, boolean indispensable, Verdict verdict) {
    static final Need UNJUDGED = new Need(Onset.NOT, Moment.LONG_AGO, false, Verdict.STAY);

    private static final Duration MISSED_WITHIN = Duration.ofSeconds(30);

    enum Verdict {
        START,
        STAY,
        STOP
    }

    Need after(Surroundings here, Strain strain) {
        List<Device> running = here.config().devices(Role.GENSET).stream()
                .filter(genset -> here.of(genset).state() == SourceState.RUNNING)
                .toList();
        double idleW = here.config().fallback().gensetStopLoad()
                * 1000
                * running.stream().mapToDouble(Device::ratedKw).sum();
        Moment now = here.now();
        if (here.supply().isGone() || strain.stages().reached() > 0) {
            return new Need(
                    Onset.NOT, released, indispensable || !now.isAtLeast(MISSED_WITHIN, released), Verdict.START);
        }
        Onset next = idle.after(
                here.all(running, Quantity.POWER_W)
                        .filter(watts -> watts.sum() < idleW)
                        .isPresent(),
                now);
        boolean stop = !indispensable && next.hasLasted(here.config().fallback().gensetMinRun(), now);
        return new Need(next, stop ? now : released, indispensable, stop ? Verdict.STOP : Verdict.STAY);
    }
}
