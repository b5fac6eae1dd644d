package org.jonaki.control.fleet;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/**
 * The latest word from one CPU.
 *
 * @param silent when it counts as offline unless it reports again
 * @param formerBoot its previous run, whose late reports must not pass for news
 */
public record Contact(Report report, Moment heard, Moment silent, Optional<Id> formerBoot) {
    public boolean isOnline(Moment now) {
        return now.isBefore(silent);
    }

    /** The readings on the village's side of any contactor. */
    public Readings busSide() {
        return report.local().connection().isPresent() ? report.local().line() : report.meter();
    }

    Contact after(Report next, Moment now, Duration patience) {
        Id boot = report.ref().boot();
        boolean sameBoot = next.ref().boot().equals(boot);
        boolean old = sameBoot
                ? next.ref().seq() <= report.ref().seq()
                : formerBoot.equals(Optional.of(next.ref().boot()));
        return old ? this : new Contact(next, now, now.plus(patience), sameBoot ? formerBoot : Optional.of(boot));
    }

    Contact departed() {
        return new Contact(report, heard, heard, formerBoot);
    }
}
