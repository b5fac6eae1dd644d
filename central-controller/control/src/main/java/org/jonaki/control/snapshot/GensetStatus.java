package org.jonaki.control.snapshot;

import java.time.Duration;
import java.util.OptionalDouble;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.SourceState;

/**
 * A genset: what it reports, and what the controller makes of that.
 *
 * @param failures failed starts and trips since its last good run
 * @param inhibited by an operator's stop, an emergency stop, an empty tank or an open feeder
 * @param outOfService whether dispatch must do without it
 */
public record GensetStatus(
        Genset genset,
        SourceState state,
        OptionalDouble kw,
        OptionalDouble fuelLevel,
        GensetPhase phase,
        Duration timeInPhase,
        int failures,
        boolean onLoad,
        boolean lockedOut,
        boolean inhibited,
        boolean outOfService,
        boolean lowOnFuel,
        boolean serviceDue,
        Duration runTime,
        Duration sinceService) {
    public Id id() {
        return genset.id();
    }
}
