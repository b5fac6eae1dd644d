package org.jonaki.server;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jonaki.control.Charter;
import org.jonaki.control.ControlState;
import org.jonaki.control.Status;
import org.jonaki.control.commissioning.Probe;
import org.jonaki.control.operator.Answer;
import org.jonaki.control.operator.Request;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.Topics;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.link.Party;
import org.jonaki.protocol.time.Moment;
import org.jonaki.server.store.HistoryFile;
import org.jonaki.server.store.IntervalBook;
import org.jonaki.server.store.NotebookFile;
import org.jonaki.server.store.Stores;
import org.jonaki.server.web.Reply;
import org.jonaki.server.web.Snapshot;

/**
 * One turn of the controller: it freezes its inputs, takes a step, and writes the outputs. It has no thread, so the
 * simulator turns it in virtual time just as {@link ControlLoop} does in real time. One thread turns it; any may call
 * the rest.
 */
public final class ControlCycle {
    public static final Duration PERIOD = Duration.ofSeconds(1);
    public static final Duration SAVE_PERIOD = Duration.ofMinutes(15);

    private static final int MOST_REQUESTS = 64;

    private final Charter charter;
    private final InstantSource clock;
    private final Planner planner;
    private final HistoryFile historyFile;
    private final Intake intake;
    private final IntervalBook book;
    private final Archive archive;
    private final Journal journal;
    private final BlockingQueue<Asked> requests = new ArrayBlockingQueue<>(MOST_REQUESTS);
    private volatile ControlState state;
    private volatile Snapshot latest;
    private Site served;
    private boolean hasCommanded;

    private record Asked(Request request, CompletableFuture<Reply> reply) {}

    public ControlCycle(Charter charter, Stores stores, InstantSource clock, Planner planner, Moment now) {
        this.charter = charter;
        this.clock = clock;
        served = charter.site();
        book = stores.intervals();
        this.planner = planner;
        intake = new Intake(charter.site(), charter.pace(), stores.intervals());
        historyFile = new HistoryFile(stores.disk());
        var notebookFile = new NotebookFile(stores.disk(), charter.pace());
        state = ControlState.started(charter, historyFile.load(), notebookFile.load(clock.instant(), now), now);
        archive = new Archive(notebookFile, stores.audit(), state.vitals());
        journal = new Journal(archive::note);
        var nothing = new ControlState.Inputs(
                false, List.of(), clock.instant(), Optional.empty(), List.of(), Map.of(), Map.of());
        latest = new Snapshot(state.step(nothing, now).status(), nothing.time(), now, charter.pace());
    }

    /** Who it is on the broker. */
    public Party party() {
        Site site = charter.site();
        return Party.controller(
                site.id(),
                charter.run(),
                site.ties().stream()
                        .map(tie -> Topics.offer(tie.neighbour(), tie.id()))
                        .toList());
    }

    public Snapshot latest() {
        return latest;
    }

    /** The reply comes after the next turn and the next {@link #keep}. */
    public CompletableFuture<Reply> ask(Request request) {
        var asked = new Asked(request, new CompletableFuture<>());
        if (!requests.offer(asked)) {
            asked.reply().completeExceptionally(new IllegalStateException("too many requests are waiting"));
        }
        return asked.reply();
    }

    /** Goes on with other CPUs. Called by the thread that turns it. */
    @SuppressWarnings("ReferenceEquality") // a site has thousands of parts, and is the same one at nearly every turn
    public void serve(Site site, Moment now) {
        if (site != served) {
            served = site;
            state = state.serving(site, now);
            intake.serve(site);
        }
    }

    /** Returns true if an operator waits for {@link #keep}. */
    public boolean turn(Link link, Moment now) {
        return turn(link, link.receive(), Map.of(), now);
    }

    boolean turn(Link link, List<Message> inbox, Map<Id, Probe> probes, Moment now) {
        var asked = new ArrayList<Asked>();
        requests.drainTo(asked);
        // One whose sender has given up must not take effect behind their back.
        asked.removeIf(one -> one.reply().isDone());
        var inputs = new ControlState.Inputs(
                link.connected(),
                inbox,
                clock.instant(),
                planner.answer(),
                asked.stream().map(Asked::request).toList(),
                probes,
                book.credits());
        ControlState.Outcome outcome = state.step(inputs, now);
        state = outcome.next();
        link.sendAll(outcome.messages());

        for (Message message : inputs.inbox()) {
            // A receipt from a controller that goes on to yield would lose the intervals.
            if (message instanceof Intervals batch && outcome.status().stage() == Status.Stage.IN_COMMAND) {
                intake.offer(batch, now);
            }
        }
        outcome.planRequest().ifPresent(planner::ask);
        latest = new Snapshot(outcome.status(), inputs.time(), now, charter.pace());
        for (int place = 0; place < asked.size(); place++) {
            Answer answer = outcome.answers().get(place);
            CompletableFuture<Reply> reply = asked.get(place).reply();
            journal.note(answer, latest);
            archive.whenStored(stored -> reply.complete(new Reply(answer, stored)));
        }
        journal.note(latest);
        return !asked.isEmpty();
    }

    /** Stores the meter intervals that have come, and may wait on the disk. Always called by the same thread. */
    public void fileIntervals(Link link) {
        intake.file(link::send, clock.instant());
    }

    /** Stores what must outlast a restart, if that has changed. It may wait on the disk, and has one thread. */
    public void keep() {
        // Having a notebook at all tells the next run that this microgrid is its own.
        boolean first = !hasCommanded && latest.status().stage() == Status.Stage.IN_COMMAND;
        hasCommanded |= first;
        archive.keep(() -> state, first, latest.time(), latest.taken());
    }

    /** Stores all that it has learnt, and may wait on the disk. */
    public void save() {
        historyFile.save(state.history());
        archive.keep(() -> state, true, latest.time(), latest.taken());
    }

    /** Whether a message tells of a trip, which should not wait for the next turn. */
    public boolean isUrgent(Message message) {
        if (!(message instanceof Report report)
                || (report.sources().isEmpty() && report.local().breakers().isEmpty())) {
            return false;
        }
        return Stream.concat(
                        report.sources().stream().filter(this::hasJustTripped).map(Report.Source::id),
                        report.local().breakers().stream()
                                .filter(this::hasJustTripped)
                                .map(Report.Breaker::id))
                .anyMatch(part -> isWiredTo(report.cpu(), part));
    }

    private boolean isWiredTo(Id cpu, Id part) {
        return charter.site()
                .cpu(cpu)
                .filter(one -> one.sources().contains(part) || one.breakers().contains(part))
                .isPresent();
    }

    private boolean hasJustTripped(Report.Source source) {
        return source.state() == SourceState.FAULT
                && latest.status().gensets().stream()
                        .anyMatch(one -> one.isOnLoad() && one.genset().id().equals(source.id()));
    }

    private boolean hasJustTripped(Report.Breaker breaker) {
        return breaker.state() == BreakerState.TRIPPED
                && latest.status().balance().layout().breaker(breaker.id()).isClosed();
    }
}
