package org.jonaki.control.telemetry;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/**
 * The latest report of one CPU.
 *
 * @param offlineAt when it counts as offline unless it reports again
 * @param previousBoot its previous run, whose late reports must be ignored
 */
public record ReceivedReport(Report report, NetworkTime receivedAt, NetworkTime offlineAt, Optional<Id> previousBoot) {
    public boolean isOnline(NetworkTime now) {
        return now.isBefore(offlineAt);
    }

    /** The readings on the village's side of any contactor. */
    public Readings busSide() {
        return report.local().connection().isPresent() ? report.local().line() : report.meter();
    }

    ReceivedReport update(Report next, NetworkTime now, Duration timeout) {
        Id boot = report.ref().boot();
        boolean sameBoot = next.ref().boot().equals(boot);
        boolean old = sameBoot
                ? next.ref().seq() <= report.ref().seq()
                : previousBoot.equals(Optional.of(next.ref().boot()));
        return old
                ? this
                : new ReceivedReport(next, now, now.plus(timeout), sameBoot ? previousBoot : Optional.of(boot));
    }

    ReceivedReport offline() {
        return new ReceivedReport(report, receivedAt, receivedAt, previousBoot);
    }
}
