package org.jonaki.control;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jonaki.control.snapshot.CommandMode;
import org.jonaki.control.state.PersistedState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/** Decides whether this controller may command the microgrid, and announces that to other controllers. */
final class AuthorityStage {
    /** After connecting, it waits up to this long for every CPU to report before it sends a lease. */
    private static final Duration MAX_LISTEN = Duration.ofSeconds(5);
    /** It waits at least this long if the CPUs follow another controller, which may still be running. */
    private static final Duration LISTEN_FOR_RIVAL = Duration.ofSeconds(4);

    /** Only a controller that has run this microgrid before knows its lock-outs, and may take it back from another. */
    private final boolean hasRunBefore;

    private final LeaderElection election;
    private CommandMode mode = CommandMode.NO_BROKER;
    /** Empty once it is in command. */
    private Optional<NetworkTime> listeningSince;

    private Optional<NetworkTime> wasListeningSince = Optional.empty();

    AuthorityStage(ControllerConfig config, PersistedState persisted, NetworkTime now) {
        hasRunBefore = !persisted.equals(PersistedState.EMPTY);
        election = new LeaderElection(config.site().id(), config.runId(), config.epoch());
        listeningSince = Optional.of(now);
    }

    void elect(CycleInputs inputs, Stages stages) {
        NetworkTime now = inputs.now();
        boolean wasStarting = election.isStarting();
        if (hasRunBefore) {
            election.reclaim(now);
        }
        election.setHoldsSafetyStop(stages.orders().hasLockOutOrEmergencyStop());
        election.receive(inputs.raw().inbox(), now);
        wasListeningSince = listeningSince;
        if (election.hasYielded() || !inputs.raw().connected()) {
            listeningSince = Optional.of(now);
            mode = election.hasYielded() ? CommandMode.STANDING_BY : CommandMode.NO_BROKER;
        } else {
            listeningSince = listeningSince.filter(since -> mustKeepListening(inputs, since, wasStarting));
            mode = listeningSince.isPresent() ? CommandMode.LISTENING : CommandMode.IN_COMMAND;
        }
        if (isInCommand()) {
            election.takeCommand();
        }
    }

    void announce(CycleInputs inputs, Stages stages) {
        List<Message> messages = stages.messages;
        Id microgrid = inputs.site().id();
        if (inputs.raw().connected()) {
            messages.add(election.beacon());
        }
        if (isInCommand()) {
            messages.addAll(stages.exchange.ties.offers(
                    inputs.balance(), inputs.config().runId(), inputs.now()));
            // The last will of another run has replaced this one's birth message.
            if (inputs.raw().inbox().contains(new Presence.OfController(microgrid, false))) {
                messages.add(new Presence.OfController(microgrid, true));
            }
        }
    }

    CommandMode mode() {
        return mode;
    }

    boolean isInCommand() {
        return mode == CommandMode.IN_COMMAND;
    }

    boolean hasRival(NetworkTime now) {
        return election.hasRival(now);
    }

    /** The reports that have come since it began to listen. An older one may predate its own last lease. */
    List<Report> reportsWhileListening(CycleInputs inputs) {
        return wasListeningSince
                .filter(since -> inputs.raw().connected())
                .map(since -> inputs.telemetry().reportsSince(since, inputs.now()))
                .orElse(List.of());
    }

    private boolean mustKeepListening(CycleInputs inputs, NetworkTime since, boolean starting) {
        List<Report> reports = inputs.telemetry().reports(inputs.now());
        boolean followsAnother = starting
                && reports.stream().anyMatch(report -> report.following().isPresent());
        return (followsAnother && !inputs.now().isAtLeastAfter(LISTEN_FOR_RIVAL, since))
                || (reports.size() < inputs.site().cpus().size()
                        && !inputs.now().isAtLeastAfter(MAX_LISTEN, since));
    }
}
