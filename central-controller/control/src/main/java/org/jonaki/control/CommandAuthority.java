package org.jonaki.control;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jonaki.control.election.LeaderElection;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.telemetry.CpuTelemetry;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Beacon;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Whom the controller hears, and whether it may yet speak.
 *
 * @param listeningSince empty once it is in command
 * @param established whether it began with a notebook, and so knows the lock-outs and overrides
 */
record CommandAuthority(
        CpuTelemetry fleet,
        LeaderElection rivalry,
        Optional<NetworkTime> listeningSince,
        ControlStatus.Stage stage,
        boolean established) {
    /** On joining the broker, it hears the CPUs out for up to this long before it tells them anything. */
    private static final Duration LISTEN = Duration.ofSeconds(5);

    /** And for at least this long, if they follow a controller that may still be there. */
    private static final Duration FOR_A_RIVAL = Duration.ofSeconds(4);

    static CommandAuthority beginning(ControllerConfig config, PersistedState persisted, NetworkTime now) {
        return new CommandAuthority(
                CpuTelemetry.of(config.site(), config.timeScale()),
                LeaderElection.starting(config.site().id(), config.runId(), config.epoch()),
                Optional.of(now),
                ControlStatus.Stage.NO_BROKER,
                !persisted.equals(PersistedState.EMPTY));
    }

    CommandAuthority serving(ControllerConfig config) {
        return new CommandAuthority(
                fleet.withSite(config.site(), config.timeScale()), rivalry, listeningSince, stage, established);
    }

    CommandAuthority after(ControlCycle.RawInputs inputs, Site site, StandingOrders orders, NetworkTime now) {
        CpuTelemetry heard = fleet.update(inputs.inbox(), now);
        LeaderElection judged = (established ? rivalry.reclaiming(now) : rivalry)
                .guarding(orders.hasSafetyStop())
                .update(inputs.inbox(), now);
        if (judged.hasYielded()) {
            return new CommandAuthority(heard, judged, Optional.of(now), ControlStatus.Stage.STANDING_BY, established);
        }
        if (!inputs.connected()) {
            return new CommandAuthority(heard, judged, Optional.of(now), ControlStatus.Stage.NO_BROKER, established);
        }
        Optional<NetworkTime> listening =
                listeningSince.filter(since -> mustListenOn(heard.reports(now), site, since, now));
        return listening.isPresent()
                ? new CommandAuthority(heard, judged, listening, ControlStatus.Stage.LISTENING, established)
                : new CommandAuthority(
                        heard, judged.commanding(), listening, ControlStatus.Stage.IN_COMMAND, established);
    }

    private boolean mustListenOn(List<Report> reports, Site site, NetworkTime since, NetworkTime now) {
        boolean followed = rivalry.claim() == Beacon.Claim.STARTING
                && reports.stream().anyMatch(report -> report.following().isPresent());
        return (followed && !now.isAtLeastAfter(FOR_A_RIVAL, since))
                || (reports.size() < site.cpus().size() && !now.isAtLeastAfter(LISTEN, since));
    }

    /** What the CPUs have said since it began to listen. An older report may be from before its last lease. */
    List<Report> newsIn(CpuTelemetry heard, NetworkTime now) {
        return listeningSince.stream()
                .flatMap(since -> heard.reports(now).stream()
                        .filter(report -> heard.online(report.cpu(), now)
                                .filter(received -> !received.receivedAt().isBefore(since))
                                .isPresent()))
                .toList();
    }
}
