package org.jonaki.server;

import java.time.Duration;
import java.time.Instant;
import org.jonaki.control.Charter;
import org.jonaki.control.Policies;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.link.PahoLink;
import org.jonaki.protocol.link.Party;
import org.jonaki.protocol.time.Loop;
import org.jonaki.protocol.time.Moment;
import org.jonaki.server.store.Disk;
import org.jonaki.server.store.Epochs;
import org.jonaki.server.store.IntervalBook;
import org.jonaki.server.web.Snapshot;

/** Turns the control cycle each second, and at once on a trip. Planning and the disk have threads of their own. */
final class ControlLoop implements AutoCloseable {
    private static final Duration FASTEST_PERIOD = Duration.ofMillis(100);

    private final PlanningThread planning = new PlanningThread();
    private final ControlCycle cycle;
    private final Loop loop;
    private final Loop saving;
    private final Loop filing;
    private final Link link;

    ControlLoop(ControllerSettings settings, BrokerUrl broker, Disk disk, IntervalBook book) {
        var charter = new Charter(settings.site(), settings.pace(), Policies.OWN);
        cycle = new ControlCycle(
                charter, disk, book, settings.clock(), planning, Epochs.next(disk, Instant.now()), Loop.now());
        loop = new Loop("control", settings.pace().hurry(ControlCycle.PERIOD, FASTEST_PERIOD), this::turn);
        saving = new Loop("history", ControlCycle.SAVE_PERIOD, now -> cycle.save());
        filing = new Loop("intervals", ControlCycle.PERIOD, now -> fileIntervals());
        link = PahoLink.open(broker, Party.controller(settings.site().id()), message -> {
            if (cycle.isUrgent(message)) {
                loop.wake();
            }
        });
    }

    void start() {
        planning.start();
        saving.start();
        filing.start();
        loop.start();
    }

    Snapshot latest() {
        return cycle.latest();
    }

    @Override
    public void close() {
        loop.close();
        filing.close();
        link.close();
        planning.close();
        saving.close();
        cycle.save();
    }

    private void fileIntervals() {
        cycle.fileIntervals(link);
    }

    private void turn(Moment now) {
        cycle.turn(link, now);
    }
}
