package org.jonaki.control;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jonaki.control.fleet.Fleet;
import org.jonaki.control.fleet.Rivalry;
import org.jonaki.control.operator.Directives;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Beacon;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/**
 * Whom the controller hears, and whether it may yet speak.
 *
 * @param listeningSince empty once it is in command
 * @param established whether it began with a notebook, and so knows the lock-outs and overrides
 */
record Watch(Fleet fleet, Rivalry rivalry, Optional<Moment> listeningSince, Status.Stage stage, boolean established) {
    /** On joining the broker, it hears the CPUs out for up to this long before it tells them anything. */
    private static final Duration LISTEN = Duration.ofSeconds(5);

    /** And for at least this long, if they follow a controller that may still be there. */
    private static final Duration FOR_A_RIVAL = Duration.ofSeconds(4);

    static Watch beginning(Charter charter, Notebook notebook, Moment now) {
        return new Watch(
                Fleet.of(charter.site(), charter.pace()),
                Rivalry.starting(charter.site().id(), charter.run(), charter.epoch()),
                Optional.of(now),
                Status.Stage.NO_BROKER,
                !notebook.equals(Notebook.BLANK));
    }

    Watch serving(Charter charter) {
        return new Watch(fleet.serving(charter.site(), charter.pace()), rivalry, listeningSince, stage, established);
    }

    Watch after(ControlState.Inputs inputs, Site site, Directives directives, Moment now) {
        Fleet heard = fleet.after(inputs.inbox(), now);
        Rivalry judged = (established ? rivalry.reclaiming(now) : rivalry)
                .guarding(directives.guardLives())
                .after(inputs.inbox(), now);
        if (judged.hasYielded()) {
            return new Watch(heard, judged, Optional.of(now), Status.Stage.STANDING_BY, established);
        }
        if (!inputs.connected()) {
            return new Watch(heard, judged, Optional.of(now), Status.Stage.NO_BROKER, established);
        }
        Optional<Moment> listening = listeningSince.filter(since -> mustListenOn(heard.reports(now), site, since, now));
        return listening.isPresent()
                ? new Watch(heard, judged, listening, Status.Stage.LISTENING, established)
                : new Watch(heard, judged.commanding(), listening, Status.Stage.IN_COMMAND, established);
    }

    private boolean mustListenOn(List<Report> reports, Site site, Moment since, Moment now) {
        boolean followed = rivalry.claim() == Beacon.Claim.STARTING
                && reports.stream().anyMatch(report -> report.following().isPresent());
        return (followed && !now.isAtLeast(FOR_A_RIVAL, since))
                || (reports.size() < site.cpus().size() && !now.isAtLeast(LISTEN, since));
    }

    /** What the CPUs have said since it began to listen. An older report may be from before its last lease. */
    List<Report> newsIn(Fleet heard, Moment now) {
        return listeningSince.stream()
                .flatMap(since -> heard.reports(now).stream()
                        .filter(report -> heard.online(report.cpu(), now)
                                .filter(contact -> !contact.heard().isBefore(since))
                                .isPresent()))
                .toList();
    }
}
