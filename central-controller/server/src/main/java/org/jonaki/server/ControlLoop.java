package org.jonaki.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jonaki.control.Charter;
import org.jonaki.control.Policies;
import org.jonaki.control.Status;
import org.jonaki.control.operator.Request;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.link.BrokerAccess;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.link.PahoLink;
import org.jonaki.protocol.time.Loop;
import org.jonaki.protocol.time.Moment;
import org.jonaki.server.books.Bookkeeping;
import org.jonaki.server.history.Recorder;
import org.jonaki.server.register.Registry;
import org.jonaki.server.register.Roll;
import org.jonaki.server.store.Disk;
import org.jonaki.server.store.Epochs;
import org.jonaki.server.store.Stores;
import org.jonaki.server.web.Records;
import org.jonaki.server.web.Reply;
import org.jonaki.server.web.Snapshot;
import org.jonaki.server.web.StepTimes;
import org.jspecify.annotations.Nullable;

/** Turns the control cycle each second, and at once on a trip. Planning and the disk have threads of their own. */
final class ControlLoop implements AutoCloseable {
    private static final Duration FASTEST_PERIOD = Duration.ofMillis(100);

    private final PlanningThread planning = new PlanningThread();
    private final Registry registry;
    private final ControlCycle cycle;
    private final Loop loop;
    private final Loop saving;
    private final Loop filing;
    private final Loop keeping;
    private final Link link;
    private final Bookkeeping bookkeeping;
    private final Recorder recorder;
    private final StepTimes stepTimes;
    private volatile CompletableFuture<Snapshot> next = new CompletableFuture<>();
    private @Nullable Roll booked;

    ControlLoop(ControllerSettings settings, BrokerAccess broker, Disk disk, Records records, Registry registry) {
        var stores = new Stores(disk, records.bookkeeping(), records.audit());
        bookkeeping = records.bookkeeping();

        this.registry = registry;
        stepTimes = new StepTimes(settings.site().id());
        var run = new Id(HexFormat.of().toHexDigits(new SecureRandom().nextInt()));
        var charter = new Charter(
                registry.register().roll().site(),
                settings.pace(),
                Policies.OWN,
                run,
                Epochs.next(stores.disk(), Instant.now()));
        cycle = new ControlCycle(charter, stores, settings.clock(), planning, Loop.now());
        keeping = new Loop("notebook", ControlCycle.PERIOD, now -> keep());
        loop = new Loop(
                "control",
                settings.pace().hurry(ControlCycle.PERIOD, FASTEST_PERIOD),
                now -> stepTimes.record(() -> turn(now)));
        saving = new Loop("history", ControlCycle.SAVE_PERIOD, now -> cycle.save());
        filing = new Loop("intervals", ControlCycle.PERIOD, now -> fileIntervals());
        recorder = new Recorder(
                records.means(),
                records.shortfalls(),
                records.influx(),
                settings.pace().hurry(ControlCycle.PERIOD, FASTEST_PERIOD),
                this::glimpse);
        link = PahoLink.open(() -> broker, cycle.party(), message -> {
            if (cycle.isUrgent(message)) {
                loop.wake();
            }
        });
    }

    void start() {
        planning.start();
        saving.start();
        filing.start();
        keeping.start();
        loop.start();
    }

    StepTimes stepTimes() {
        return stepTimes;
    }

    Snapshot latest() {
        return cycle.latest();
    }

    /** It is completed on the control thread, so whatever follows must run on another. */
    CompletableFuture<Snapshot> next() {
        return next;
    }

    CompletableFuture<Reply> ask(Request request) {
        CompletableFuture<Reply> reply = cycle.ask(request);
        loop.wake();
        return reply;
    }

    @Override
    public void close() {
        loop.close();
        recorder.close();
        filing.close();
        keeping.close();
        link.close();
        planning.close();
        saving.close();
        cycle.save();
    }

    private Recorder.Glimpse glimpse() {
        Snapshot snapshot = cycle.latest();
        return new Recorder.Glimpse(snapshot.time(), snapshot.status());
    }

    private void fileIntervals() {
        Roll roll = registry.register().roll();
        try {
            if (!roll.equals(booked)) {
                bookkeeping.serve(roll.site(), roll.newcomers());
                booked = roll;
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot open accounts", e);
        }
        cycle.fileIntervals(link);
    }

    private void keep() {
        cycle.keep();
        registry.commissioner().file();
    }

    private void turn(Moment now) {
        Roll roll = registry.register().roll();
        cycle.serve(roll.site(), now);
        List<Message> inbox = registry.liaison().screen(link.receive(), roll, now);
        if (cycle.latest().status().stage() == Status.Stage.IN_COMMAND) {
            registry.liaison().due(roll, now).forEach(link::send);
        }
        // Last, since the threads that carry its leases compete with whatever follows.
        if (cycle.turn(link, inbox, registry.commissioner().probes(), now)) {
            keeping.wake();
        }
        registry.commissioner().turn(cycle.latest().status(), now);
        CompletableFuture<Snapshot> awaited = next;
        next = new CompletableFuture<>();
        awaited.complete(cycle.latest());
    }
}
