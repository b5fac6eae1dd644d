package org.jonaki.server;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jonaki.control.ControlState;
import org.jonaki.optimizer.History;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.link.PahoLink;
import org.jonaki.protocol.link.Party;
import org.jonaki.protocol.time.Loop;
import org.jonaki.protocol.time.Moment;
import org.jonaki.server.web.Snapshot;

/**
 * Runs the controller's step against the broker: each second, and at once when a source trips. Planning and the disk
 * have threads of their own.
 */
final class ControlLoop implements AutoCloseable {
    private static final Duration PERIOD = Duration.ofSeconds(1);
    private static final Duration FASTEST_PERIOD = Duration.ofMillis(100);
    private static final Duration SAVE_PERIOD = Duration.ofMinutes(15);

    private final InstantSource clock;
    private final Loop loop;
    private final Link link;
    private final Planner planner = new Planner();
    private final HistoryFile historyFile;
    private final Loop saving;
    private final Journal journal = new Journal();
    private volatile ControlState state;
    private volatile Snapshot latest;

    ControlLoop(ControllerSettings settings, BrokerUrl broker, DataFolder data) {
        clock = settings.clock();
        historyFile = new HistoryFile(data);
        History history = historyFile.load();
        long epoch = data.nextEpoch(Instant.now());
        Moment now = Loop.now();
        state = ControlState.started(settings.site(), history, settings.pace(), epoch, now);
        var nothing = new ControlState.Inputs(false, List.of(), clock.instant(), Optional.empty());
        latest = new Snapshot(state.step(nothing, now).status(), nothing.time(), now);
        loop = new Loop("control", settings.pace().hurry(PERIOD, FASTEST_PERIOD), this::step);
        saving = new Loop("history", SAVE_PERIOD, at -> historyFile.save(state.history()));
        link = PahoLink.open(broker, Party.controller(settings.site().id()), this::wakeOnTrip);
    }

    void start() {
        planner.start();
        saving.start();
        loop.start();
    }

    Snapshot latest() {
        return latest;
    }

    @Override
    public void close() {
        loop.close();
        link.close();
        planner.close();
        saving.close();
        historyFile.save(state.history());
    }

    private void step(Moment now) {
        var inputs = new ControlState.Inputs(link.connected(), link.receive(), clock.instant(), planner.answer());
        ControlState.Outcome outcome = state.step(inputs, now);
        state = outcome.next();
        outcome.leases().forEach(link::send);
        outcome.planRequest().ifPresent(planner::ask);
        latest = new Snapshot(outcome.status(), inputs.time(), now);
        journal.note(latest);
    }

    private void wakeOnTrip(Message message) {
        if (message instanceof Report report && report.sources().stream().anyMatch(this::hasJustTripped)) {
            loop.wake();
        }
    }

    private boolean hasJustTripped(Report.Source source) {
        return source.state() == SourceState.FAULT
                && latest.status().gensets().stream()
                        .anyMatch(one -> one.isOnLoad() && one.genset().id().equals(source.id()));
    }
}
