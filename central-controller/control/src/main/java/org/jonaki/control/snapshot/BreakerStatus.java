package org.jonaki.control.snapshot;

import org.jonaki.protocol.Id;

/**
 * A breaker that the controller operates.
 *
 * @param trips since it last stayed closed
 * @param failedCloses attempts in a row after which it stayed open
 */
public record BreakerStatus(
        Id id, LineKind kind, BreakerTelemetry telemetry, BreakerPhase phase, int trips, int failedCloses) {
    public boolean needsManualReset() {
        return phase.needsManualReset();
    }
}
