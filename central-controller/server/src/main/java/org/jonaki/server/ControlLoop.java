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
import org.jonaki.control.commissioning.LeaseOverride;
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

/** Runs the cycle each second, and at once on a trip or a request. Planning and the disk have their own threads. */
final class ControlLoop implements ControlAccess, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ControlLoop.class);
    private static final Duration MIN_PERIOD = Duration.ofMillis(100);

    private final PlanningThread planning = new PlanningThread();
    private final EnrolmentServices enrolment;
    private final CycleRunner runner;
    private final PeriodicLoop loop;
    private final PeriodicLoop checkpointLoop;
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
        runner = new CycleRunner(config, cycleStores, settings.clock(), planning, PeriodicLoop.now());
        Duration period = settings.timeScale().toRealTime(CycleRunner.PERIOD, MIN_PERIOD);
        stateLoop = new PeriodicLoop("state", CycleRunner.PERIOD, now -> persistIfChanged());
        loop = new PeriodicLoop("control", period, now -> cycleTimer.record(() -> runCycle(now)));
        checkpointLoop = new PeriodicLoop("checkpoint", CycleRunner.SAVE_PERIOD, now -> runner.persistAll());
        intervalLoop = new PeriodicLoop("intervals", CycleRunner.PERIOD, now -> storeIntervals());
        recorder =
                new HistoryRecorder(stores.metrics(), stores.unservedTime(), stores.influx(), period, runner::snapshot);
        link = PahoLink.open(() -> broker, runner.identity(), message -> {
            if (runner.isUrgent(message)) {
                loop.wake();
            }
        });
    }

    void start() {
        planning.start();
        List.of(checkpointLoop, intervalLoop, stateLoop, loop).forEach(PeriodicLoop::start);
    }

    CycleTimer cycleTimer() {
        return cycleTimer;
    }

    @Override
    public ControlSnapshot snapshot() {
        return runner.snapshot();
    }

    @Override
    public CompletableFuture<ControlSnapshot> nextSnapshot() {
        return next;
    }

    @Override
    public CompletableFuture<CommandReply> submit(OperatorRequest request) {
        CompletableFuture<CommandReply> reply = runner.submit(request);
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
        checkpointLoop.close();
        runner.persistAll();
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
        runner.storeIntervals(link);
    }

    private void persistIfChanged() {
        runner.persistIfChanged();
        enrolment.commissioning().storeFinished();
    }

    private void runCycle(NetworkTime now) {
        RegistrySnapshot enrolled = enrolment.registry().snapshot();
        var inbox = new ArrayList<Message>();
        var overrides = new HashMap<Id, LeaseOverride>();
        // A failure in enrolment must not hold back the cycle, which may have a stop to send.
        attempt("changing the site", () -> runner.setSite(enrolled.site(), now));
        for (Message message : link.receive()) {
            attempt("filtering", () -> inbox.addAll(enrolment.inbound().filter(List.of(message), enrolled, now)));
        }
        attempt(
                "commissioning",
                () -> overrides.putAll(enrolment.commissioning().leaseOverrides()));
        if (runner.snapshot().isInCommand()) {
            attempt(
                    "sending settings",
                    () -> enrolment.settings().due(enrolled, now).forEach(link::send));
        }
        // Last, since the threads that carry its leases compete with whatever follows.
        if (runner.runCycle(link, inbox, overrides, now)) {
            stateLoop.wake();
        }
        runner.failures().forEach((stage, failure) -> logFailure("the " + Spelling.word(stage) + " stage", failure));
        attempt("commissioning", () -> enrolment.commissioning().step(runner.snapshot(), now));
        CompletableFuture<ControlSnapshot> awaited = next;
        next = new CompletableFuture<>();
        awaited.complete(runner.snapshot());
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
