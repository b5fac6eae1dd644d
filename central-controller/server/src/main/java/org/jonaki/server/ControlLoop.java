package org.jonaki.server;

import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import org.jonaki.control.ControlState;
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

/** Runs the controller's step against the broker: each second, and at once when a source trips. */
final class ControlLoop implements AutoCloseable {
    private static final Duration PERIOD = Duration.ofSeconds(1);
    private static final Duration FASTEST_PERIOD = Duration.ofMillis(100);

    private final InstantSource clock;
    private final Loop loop;
    private final Link link;
    private final Journal journal = new Journal();
    private ControlState state;
    private volatile Snapshot latest;

    ControlLoop(ControllerSettings settings, BrokerUrl broker, long epoch) {
        Moment now = Loop.now();
        clock = settings.clock();
        state = ControlState.started(settings.site(), settings.pace(), epoch, now);
        latest = new Snapshot(
                state.step(new ControlState.Inputs(false, List.of()), now).status(), clock.instant(), now);
        loop = new Loop("control", settings.pace().hurry(PERIOD, FASTEST_PERIOD), this::step);
        link = PahoLink.open(broker, Party.controller(settings.site().id()), this::wakeOnTrip);
    }

    void start() {
        loop.start();
    }

    Snapshot latest() {
        return latest;
    }

    @Override
    public void close() {
        loop.close();
        link.close();
    }

    private void step(Moment now) {
        ControlState.Outcome outcome = state.step(new ControlState.Inputs(link.connected(), link.receive()), now);
        state = outcome.next();
        outcome.leases().forEach(link::send);
        latest = new Snapshot(outcome.status(), clock.instant(), now);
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
