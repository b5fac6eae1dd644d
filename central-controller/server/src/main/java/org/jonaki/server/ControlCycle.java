package org.jonaki.server;

import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jonaki.control.Charter;
import org.jonaki.control.ControlState;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.time.Moment;
import org.jonaki.server.store.Disk;
import org.jonaki.server.store.HistoryFile;
import org.jonaki.server.store.IntervalBook;
import org.jonaki.server.web.Snapshot;

/**
 * One turn of the controller: it freezes its inputs, takes a step, and writes the outputs. It has no thread, so the
 * simulator turns it in virtual time just as {@link ControlLoop} does in real time. One thread turns it; any may call
 * the rest.
 */
public final class ControlCycle {
    public static final Duration PERIOD = Duration.ofSeconds(1);
    public static final Duration SAVE_PERIOD = Duration.ofMinutes(15);

    private final InstantSource clock;
    private final Planner planner;
    private final HistoryFile historyFile;
    private final Intake intake;
    private final Journal journal = new Journal();
    private volatile ControlState state;
    private volatile Snapshot latest;

    public ControlCycle(
            Charter charter,
            Disk disk,
            IntervalBook book,
            InstantSource clock,
            Planner planner,
            long epoch,
            Moment now) {
        this.clock = clock;
        this.planner = planner;
        intake = new Intake(charter.site(), book);
        historyFile = new HistoryFile(disk);
        state = ControlState.started(charter, historyFile.load(), epoch, now);
        var nothing = new ControlState.Inputs(false, List.of(), clock.instant(), Optional.empty());
        latest = new Snapshot(state.step(nothing, now).status(), nothing.time(), now);
    }

    public Snapshot latest() {
        return latest;
    }

    public void turn(Link link, Moment now) {
        var inputs = new ControlState.Inputs(link.connected(), link.receive(), clock.instant(), planner.answer());
        ControlState.Outcome outcome = state.step(inputs, now);
        state = outcome.next();
        outcome.leases().forEach(link::send);
        for (Message message : inputs.inbox()) {
            if (message instanceof Intervals batch) {
                intake.offer(batch);
            }
        }
        outcome.planRequest().ifPresent(planner::ask);
        latest = new Snapshot(outcome.status(), inputs.time(), now);
        journal.note(latest);
    }

    /** Stores the meter intervals that have come, and may wait on the disk. Always called by the same thread. */
    public void fileIntervals(Link link) {
        intake.file(link::send);
    }

    /** Stores what the forecasts have learnt, and may wait on the disk. */
    public void save() {
        historyFile.save(state.history());
    }

    /** Whether a message tells of a trip, which should not wait for the next turn. */
    public boolean isUrgent(Message message) {
        return message instanceof Report report && report.sources().stream().anyMatch(this::hasJustTripped);
    }

    private boolean hasJustTripped(Report.Source source) {
        return source.state() == SourceState.FAULT
                && latest.status().gensets().stream()
                        .anyMatch(one -> one.isOnLoad() && one.genset().id().equals(source.id()));
    }
}
