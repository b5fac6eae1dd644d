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
import org.jonaki.billing.IntervalBilling;
import org.jonaki.control.ControlCycle;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.ControllerConfig;
import org.jonaki.control.commissioning.LeaseOverride;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.operator.RequestResult;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.Topics;
import org.jonaki.protocol.link.ClientIdentity;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.server.api.CommandReply;
import org.jonaki.server.api.CycleSnapshot;
import org.jonaki.server.store.CycleStores;
import org.jonaki.server.store.ForecastHistoryFile;
import org.jonaki.server.store.PersistedStateFile;

/**
 * One turn of the controller: it freezes its inputs, takes a step, and writes the outputs. It has no thread, so the
 * simulator turns it in virtual time just as {@link ControlLoop} does in real time. One thread turns it; any may call
 * the rest.
 */
public final class CycleRunner {
    public static final Duration PERIOD = Duration.ofSeconds(1);
    public static final Duration SAVE_PERIOD = Duration.ofMinutes(15);

    private static final int MAX_REQUESTS = 64;

    private final ControllerConfig config;
    private final InstantSource clock;
    private final PlanScheduler planner;
    private final ForecastHistoryFile historyFile;
    private final IntervalIntake intervalIntake;
    private final IntervalBilling book;
    private final StateWriter stateWriter;
    private final ControlEventLogger eventLogger;
    private final BlockingQueue<PendingRequest> requests = new ArrayBlockingQueue<>(MAX_REQUESTS);
    private volatile ControlCycle state;
    private volatile CycleSnapshot latest;
    private Site currentSite;
    private boolean hasCommanded;

    private record PendingRequest(OperatorRequest request, CompletableFuture<CommandReply> reply) {}

    public CycleRunner(
            ControllerConfig config, CycleStores stores, InstantSource clock, PlanScheduler planner, NetworkTime now) {
        this.config = config;
        this.clock = clock;
        currentSite = config.site();
        book = stores.intervals();
        this.planner = planner;
        intervalIntake = new IntervalIntake(config.site(), config.timeScale(), stores.intervals());
        historyFile = new ForecastHistoryFile(stores.disk());
        var stateFile = new PersistedStateFile(stores.disk(), config.timeScale());
        state = ControlCycle.start(config, historyFile.load(), stateFile.load(clock.instant(), now), now);
        stateWriter = new StateWriter(stateFile, stores.audit(), state.safetyState());
        eventLogger = new ControlEventLogger(stateWriter::enqueue);
        var nothing = new ControlCycle.RawInputs(
                false, List.of(), clock.instant(), Optional.empty(), List.of(), Map.of(), Map.of());
        latest = new CycleSnapshot(state.step(nothing, now).status(), nothing.time(), now, config.timeScale());
    }

    /** Who it is on the broker. */
    public ClientIdentity party() {
        Site site = config.site();
        return ClientIdentity.controller(
                site.id(),
                config.runId(),
                site.ties().stream()
                        .map(tie -> Topics.offer(tie.neighbour(), tie.id()))
                        .toList());
    }

    public CycleSnapshot latest() {
        return latest;
    }

    public ControlSnapshot snapshot() {
        return latest.status().snapshot();
    }

    /** The reply comes after the next turn and the next {@link #persistIfChanged}. */
    public CompletableFuture<CommandReply> submit(OperatorRequest request) {
        var pending = new PendingRequest(request, new CompletableFuture<>());
        if (!requests.offer(pending)) {
            pending.reply().completeExceptionally(new IllegalStateException("too many requests are waiting"));
        }
        return pending.reply();
    }

    /** Goes on with other CPUs. Called by the thread that turns it. */
    @SuppressWarnings("ReferenceEquality") // a site has thousands of parts, and is the same one at nearly every turn
    public void setSite(Site site, NetworkTime now) {
        if (site != currentSite) {
            currentSite = site;
            state = state.withSite(site, now);
            intervalIntake.setSite(site);
        }
    }

    /** Returns true if an operator waits for {@link #persistIfChanged}. */
    public boolean runCycle(Link link, NetworkTime now) {
        return runCycle(link, link.receive(), Map.of(), now);
    }

    boolean runCycle(Link link, List<Message> inbox, Map<Id, LeaseOverride> leaseOverrides, NetworkTime now) {
        var pending = new ArrayList<PendingRequest>();
        requests.drainTo(pending);
        // One whose sender has given up must not take effect behind their back.
        pending.removeIf(one -> one.reply().isDone());
        var inputs = new ControlCycle.RawInputs(
                link.connected(),
                inbox,
                clock.instant(),
                planner.poll(),
                pending.stream().map(PendingRequest::request).toList(),
                leaseOverrides,
                book.credits());
        ControlCycle.Outputs outcome = state.step(inputs, now);
        state = outcome.next();
        link.sendAll(outcome.messages());

        for (Message message : inputs.inbox()) {
            // A receipt from a controller that goes on to yield would lose the intervals.
            if (message instanceof Intervals batch && outcome.status().stage() == ControlStatus.Stage.IN_COMMAND) {
                intervalIntake.offer(batch, now);
            }
        }
        outcome.planRequest().ifPresent(planner::submit);
        latest = new CycleSnapshot(outcome.status(), inputs.time(), now, config.timeScale());
        for (int index = 0; index < pending.size(); index++) {
            RequestResult answer = outcome.answers().get(index);
            CompletableFuture<CommandReply> reply = pending.get(index).reply();
            eventLogger.note(answer, latest);
            stateWriter.whenStored(stored -> reply.complete(new CommandReply(answer, stored)));
        }
        eventLogger.note(latest);
        return !pending.isEmpty();
    }

    /** Stores the meter intervals that have come, and may wait on the disk. Always called by the same thread. */
    public void storeIntervals(Link link) {
        intervalIntake.store(link::send, clock.instant());
    }

    /** Stores what must outlast a restart, if that has changed. It may wait on the disk, and has one thread. */
    public void persistIfChanged() {
        // Having a notebook at all tells the next run that this microgrid is its own.
        boolean first = !hasCommanded && latest.status().stage() == ControlStatus.Stage.IN_COMMAND;
        hasCommanded |= first;
        stateWriter.write(() -> state, first, latest.time(), latest.taken());
    }

    /** Stores all that it has learnt, and may wait on the disk. */
    public void persistAll() {
        historyFile.save(state.history());
        stateWriter.write(() -> state, true, latest.time(), latest.taken());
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
        return config.site()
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
                && latest.status().balance().topology().breaker(breaker.id()).isClosed();
    }
}
