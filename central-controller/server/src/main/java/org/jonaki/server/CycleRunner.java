package org.jonaki.server;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import org.jonaki.billing.IntervalBilling;
import org.jonaki.control.ControlCycle;
import org.jonaki.control.ControllerConfig;
import org.jonaki.control.CycleOutputs;
import org.jonaki.control.RawInputs;
import org.jonaki.control.StageName;
import org.jonaki.control.StateCheckpoint;
import org.jonaki.control.commissioning.LeaseOverride;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.operator.RequestResult;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.control.snapshot.GensetStatus;
import org.jonaki.control.state.PersistedState;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.History;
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
import org.jonaki.server.store.CycleStores;
import org.jonaki.server.store.ForecastHistoryFile;
import org.jonaki.server.store.PersistedStateFile;

/**
 * Connects the {@link ControlCycle} to the broker, the planner and the disk. It has no thread, so the simulator runs it
 * in virtual time just as {@link ControlLoop} does in real time. One thread runs the cycles; any may call the rest.
 */
public final class CycleRunner {
    public static final Duration PERIOD = Duration.ofSeconds(1);
    public static final Duration SAVE_PERIOD = Duration.ofMinutes(15);

    private static final int MAX_REQUESTS = 64;

    private final ControllerConfig config;
    private final InstantSource clock;
    private final PlanScheduler planScheduler;
    private final ForecastHistoryFile historyFile;
    private final IntervalIntake intervalIntake;
    private final IntervalBilling billing;
    private final StateWriter stateWriter;
    private final ControlEventLogger eventLogger;
    private final BlockingQueue<PendingRequest> requests = new ArrayBlockingQueue<>(MAX_REQUESTS);
    private final ControlCycle cycle;
    private volatile StateCheckpoint checkpoint;
    private volatile ControlSnapshot snapshot;
    private Map<StageName, RuntimeException> failures = Map.of();
    private Site currentSite;
    private boolean hasCommanded;

    private record PendingRequest(OperatorRequest request, CompletableFuture<CommandReply> reply) {}

    public CycleRunner(
            ControllerConfig config,
            CycleStores stores,
            InstantSource clock,
            PlanScheduler planScheduler,
            NetworkTime now) {
        this.config = config;
        this.clock = clock;
        currentSite = config.site();
        billing = stores.intervals();
        this.planScheduler = planScheduler;
        intervalIntake = new IntervalIntake(config.site(), config.timeScale(), stores.intervals());
        historyFile = new ForecastHistoryFile(stores.disk());
        var stateFile = new PersistedStateFile(stores.disk(), config.timeScale());
        History history = historyFile.load();
        PersistedState persisted = stateFile.load(clock.instant(), now);
        cycle = new ControlCycle(config, history, persisted, now);
        checkpoint = cycle.checkpoint();
        // From a copy, so that there is something to show before the first cycle, and that cycle is not disturbed.
        snapshot = new ControlCycle(config, history, persisted, now)
                .step(RawInputs.none(clock.instant()), now)
                .snapshot();
        stateWriter = new StateWriter(stateFile, stores.audit(), checkpoint.safety());
        eventLogger = new ControlEventLogger(stateWriter::enqueue, snapshot);
    }

    /** Who it is on the broker. */
    public ClientIdentity identity() {
        Site site = config.site();
        List<String> offers = site.ties().stream()
                .map(tie -> Topics.offer(tie.neighbour(), tie.id()))
                .toList();
        return ClientIdentity.controller(site.id(), config.runId(), offers);
    }

    public ControlSnapshot snapshot() {
        return snapshot;
    }

    /** The stages that threw in the last cycle. For the thread that runs the cycles. */
    public Map<StageName, RuntimeException> failures() {
        return failures;
    }

    /** The reply comes after the next cycle and the next {@link #persistIfChanged}. */
    public CompletableFuture<CommandReply> submit(OperatorRequest request) {
        var pending = new PendingRequest(request, new CompletableFuture<>());
        if (!requests.offer(pending)) {
            pending.reply().completeExceptionally(new IllegalStateException("too many requests are waiting"));
        }
        return pending.reply();
    }

    /** Goes on with other CPUs. For the thread that runs the cycles. */
    @SuppressWarnings("ReferenceEquality") // a site has thousands of parts, and is the same one at nearly every cycle
    public void setSite(Site site, NetworkTime now) {
        if (site != currentSite) {
            cycle.setSite(site, now);
            intervalIntake.setSite(site);
            currentSite = site;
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
        var inputs = new RawInputs(
                link.connected(),
                inbox,
                clock.instant(),
                planScheduler.poll(),
                pending.stream().map(PendingRequest::request).toList(),
                leaseOverrides,
                billing.credits());
        CycleOutputs outputs = cycle.step(inputs, now);
        checkpoint = outputs.checkpoint();
        failures = outputs.failures();
        try {
            link.sendAll(outputs.messages());
        } finally {
            snapshot = outputs.snapshot();
            answer(pending, outputs.results());
        }
        outputs.planRequest().ifPresent(planScheduler::submit);
        for (Message message : inbox) {
            // A receipt from a controller that goes on to yield would lose the intervals.
            if (message instanceof Intervals batch && snapshot.isInCommand()) {
                intervalIntake.offer(batch, now);
            }
        }
        return !pending.isEmpty();
    }

    private void answer(List<PendingRequest> pending, List<RequestResult> results) {
        try {
            eventLogger.record(snapshot, results);
        } finally {
            // After the audit entries, so that a reply waits until those are stored too.
            for (int index = 0; index < pending.size(); index++) {
                RequestResult result = results.get(index);
                CompletableFuture<CommandReply> reply = pending.get(index).reply();
                stateWriter.whenStored(stored -> reply.complete(new CommandReply(result, stored)));
            }
        }
    }

    /** Stores the meter intervals that have come, and may wait on the disk. Always called by the same thread. */
    public void storeIntervals(Link link) {
        intervalIntake.store(link::send, clock.instant());
    }

    /** Stores what must outlast a restart, if that has changed. It may wait on the disk, and has one thread. */
    public void persistIfChanged() {
        // Having a state file at all tells the next run that this microgrid is its own.
        boolean first = !hasCommanded && snapshot.isInCommand();
        hasCommanded |= first;
        write(first);
    }

    /** Stores all that it has learnt, and may wait on the disk. */
    public void persistAll() {
        historyFile.save(checkpoint.history());
        write(true);
    }

    /** Whether a message reports a trip, which should not wait for the next cycle. */
    public boolean isUrgent(Message message) {
        return message instanceof Report report
                && (report.sources().stream().anyMatch(one -> hasJustTripped(one) && isWiredTo(report.cpu(), one.id()))
                        || report.local().breakers().stream()
                                .anyMatch(one -> hasJustTripped(one) && isWiredTo(report.cpu(), one.id())));
    }

    private void write(boolean always) {
        ControlSnapshot latest = snapshot;
        stateWriter.write(() -> checkpoint, always, latest.time(), latest.takenAt());
    }

    private boolean isWiredTo(Id cpu, Id part) {
        return config.site()
                .cpu(cpu)
                .filter(one -> one.sources().contains(part) || one.breakers().contains(part))
                .isPresent();
    }

    private boolean hasJustTripped(Report.Source source) {
        return source.state() == SourceState.FAULT
                && snapshot.genset(source.id()).filter(GensetStatus::onLoad).isPresent();
    }

    private boolean hasJustTripped(Report.Breaker breaker) {
        return breaker.state() == BreakerState.TRIPPED
                && snapshot.breakerTelemetry(breaker.id()).isClosed();
    }
}
