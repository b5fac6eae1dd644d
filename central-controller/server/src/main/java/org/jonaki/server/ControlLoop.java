package org.jonaki.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jonaki.billing.BillingService;
import org.jonaki.control.ControllerConfig;
import org.jonaki.control.PolicyOverrides;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.link.BrokerAccess;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.link.PahoLink;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.api.CommandReply;
import org.jonaki.server.api.ControlAccess;
import org.jonaki.server.api.CycleTimer;
import org.jonaki.server.enrolment.EnrolmentServices;
import org.jonaki.server.enrolment.RegistrySnapshot;
import org.jonaki.server.history.HistoryRecorder;
import org.jonaki.server.store.CycleStores;
import org.jonaki.server.store.DurableFiles;
import org.jonaki.server.store.EpochCounter;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the control cycle each second, and at once on a trip. Planning and the disk have threads of their own. */
final class ControlLoop implements ControlAccess, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ControlLoop.class);
    private static final Duration MIN_PERIOD = Duration.ofMillis(100);

    private final PlanningThread planning = new PlanningThread();
    private final EnrolmentServices enrolment;
    private final CycleRunner cycle;
    private final PeriodicLoop loop;
    private final PeriodicLoop historyLoop;
    private final PeriodicLoop intervalLoop;
    private final PeriodicLoop stateLoop;
    private final Link link;
    private final BillingService billing;
    private final HistoryRecorder recorder;
    private final CycleTimer cycleTimer;
    private final Map<String, Long> failureCounts = new HashMap<>();
    private volatile CompletableFuture<ControlSnapshot> next = new CompletableFuture<>();
    private @Nullable RegistrySnapshot billed;

    ControlLoop(
            ControllerSettings settings,
            BrokerAccess broker,
            DurableFiles disk,
            ControllerStores stores,
            EnrolmentServices enrolment) {
        var cycleStores = new CycleStores(disk, stores.billing(), stores.audit());
        billing = stores.billing();

        this.enrolment = enrolment;
        cycleTimer = new CycleTimer(settings.site().id());
        var runId = new Id(HexFormat.of().toHexDigits(new SecureRandom().nextInt()));
        Site site = enrolment.registry().snapshot().site();
        long epoch = EpochCounter.next(disk, Instant.now());
        var config = new ControllerConfig(site, settings.timeScale(), PolicyOverrides.NONE, runId, epoch);
        cycle = new CycleRunner(config, cycleStores, settings.clock(), planning, PeriodicLoop.now());
        Duration period = settings.timeScale().toRealTime(CycleRunner.PERIOD, MIN_PERIOD);
        stateLoop = new PeriodicLoop("state", CycleRunner.PERIOD, now -> persistIfChanged());
        loop = new PeriodicLoop("control", period, now -> cycleTimer.record(() -> runCycle(now)));
        historyLoop = new PeriodicLoop("history", CycleRunner.SAVE_PERIOD, now -> cycle.persistAll());
        intervalLoop = new PeriodicLoop("intervals", CycleRunner.PERIOD, now -> storeIntervals());
        recorder =
                new HistoryRecorder(stores.metrics(), stores.unservedTime(), stores.influx(), period, cycle::snapshot);
        link = PahoLink.open(() -> broker, cycle.identity(), message -> {
            if (cycle.isUrgent(message)) {
                loop.wake();
            }
        });
    }

    void start() {
        planning.start();
        List.of(historyLoop, intervalLoop, stateLoop, loop).forEach(PeriodicLoop::start);
    }

    CycleTimer cycleTimer() {
        return cycleTimer;
    }

    @Override
    public ControlSnapshot snapshot() {
        return cycle.snapshot();
    }

    @Override
    public CompletableFuture<ControlSnapshot> nextSnapshot() {
        return next;
    }

    @Override
    public CompletableFuture<CommandReply> submit(OperatorRequest request) {
        CompletableFuture<CommandReply> reply = cycle.submit(request);
        loop.wake();
        return reply;
    }

    @Override
    public void close() {
        loop.close();
        recorder.close();
        intervalLoop.close();
        stateLoop.close();
        link.close();
        planning.close();
        historyLoop.close();
        cycle.persistAll();
    }

    private void storeIntervals() {
        RegistrySnapshot enrolled = enrolment.registry().snapshot();
        try {
            if (!enrolled.equals(billed)) {
                billing.openAccountsFor(enrolled.site(), enrolled.joinedCustomers());
                billed = enrolled;
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot open accounts", e);
        }
        cycle.storeIntervals(link);
    }

    private void persistIfChanged() {
        cycle.persistIfChanged();
        enrolment.commissioning().storeFinished();
    }

    private void runCycle(NetworkTime now) {
        RegistrySnapshot enrolled = enrolment.registry().snapshot();
        var inbox = new ArrayList<Message>();
        // A failure in enrolment must not hold back the cycle, which may have a stop to send.
        attempt("changing the site", () -> cycle.setSite(enrolled.site(), now));
        attempt("filtering messages", () -> inbox.addAll(enrolment.inbound().filter(link.receive(), enrolled, now)));
        if (cycle.snapshot().isInCommand()) {
            attempt(
                    "sending settings",
                    () -> enrolment.settings().due(enrolled, now).forEach(link::send));
        }
        // Last, since the threads that carry its leases compete with whatever follows.
        if (cycle.runCycle(link, inbox, enrolment.commissioning().leaseOverrides(), now)) {
            stateLoop.wake();
        }
        cycle.failures().forEach((stage, failure) -> logFailure("the " + Spelling.word(stage) + " stage", failure));
        attempt("commissioning", () -> enrolment.commissioning().step(cycle.snapshot(), now));
        CompletableFuture<ControlSnapshot> awaited = next;
        next = new CompletableFuture<>();
        awaited.complete(cycle.snapshot());
    }

    private void attempt(String what, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            logFailure(what, e);
        }
    }

    /** Logs the 1st, 2nd, 4th, 8th... failure, since a lasting fault must not fill an SD card. */
    private void logFailure(String what, RuntimeException failure) {
        long count = failureCounts.merge(what, 1L, Long::sum);
        if (Long.bitCount(count) == 1) {
            LOG.error("{} failed, and is passed over ({} times so far)", what, count, failure);
        }
    }
}
