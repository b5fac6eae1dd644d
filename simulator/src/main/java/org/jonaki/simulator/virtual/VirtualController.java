package org.jonaki.simulator.virtual;

import java.time.InstantSource;
import java.util.Optional;
import org.jonaki.control.Charter;
import org.jonaki.control.Status;
import org.jonaki.control.dispatch.PlanAnswer;
import org.jonaki.control.dispatch.PlanRequest;
import org.jonaki.protocol.link.Party;
import org.jonaki.protocol.time.Moment;
import org.jonaki.server.ControlCycle;
import org.jonaki.server.Planner;
import org.jonaki.server.store.Disk;
import org.jonaki.server.store.Epochs;
import org.jonaki.server.store.IntervalBook;
import org.jonaki.simulator.rig.Setup;

/** One run of the controller. A plan is made on the spot, and handed over at the next turn. */
final class VirtualController implements Planner {
    private final ControlCycle cycle;
    private final VirtualLink link;
    private Optional<PlanAnswer> answer = Optional.empty();
    private Moment turned = Moment.LONG_AGO;
    private Moment saved;
    private boolean urgent;
    private boolean planningFails;

    VirtualController(
            Setup setup, VirtualBroker broker, Disk disk, IntervalBook book, InstantSource clock, Moment now) {
        var charter = new Charter(setup.site(), setup.pace(), setup.policies());
        cycle = new ControlCycle(charter, disk, book, clock, this, Epochs.next(disk, clock.instant()), now);
        link = new VirtualLink(
                broker, Party.controller(setup.site().id()), message -> urgent |= cycle.isUrgent(message));
        saved = now;
    }

    void step(Moment now, boolean withoutPlans) {
        planningFails = withoutPlans;
        link.maintain(now);
        if (urgent || now.isAtLeast(ControlCycle.PERIOD, turned)) {
            urgent = false;
            turned = now;
            cycle.turn(link, now);
            cycle.fileIntervals(link);
        }
        if (now.isAtLeast(ControlCycle.SAVE_PERIOD, saved)) {
            saved = now;
            cycle.save();
        }
    }

    Status status() {
        return cycle.latest().status();
    }

    void stop() {
        link.close();
        cycle.save();
    }

    @Override
    public void ask(PlanRequest request) {
        answer = Optional.of(
                planningFails ? new PlanAnswer.Failed(new OutOfMemoryError("simulated")) : request.answer());
    }

    @Override
    public Optional<PlanAnswer> answer() {
        Optional<PlanAnswer> given = answer;
        answer = Optional.empty();
        return given;
    }
}
