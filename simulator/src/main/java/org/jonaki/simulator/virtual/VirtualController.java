package org.jonaki.simulator.virtual;

import java.time.InstantSource;
import java.util.Optional;
import org.jonaki.control.Charter;
import org.jonaki.control.Status;
import org.jonaki.control.dispatch.PlanAnswer;
import org.jonaki.control.dispatch.PlanRequest;
import org.jonaki.control.operator.Request;
import org.jonaki.protocol.time.Moment;
import org.jonaki.server.ControlCycle;
import org.jonaki.server.Planner;
import org.jonaki.server.store.Stores;

/** One run of the controller. A plan is made on the spot, and handed over at the next turn. */
final class VirtualController implements Planner {
    private final ControlCycle cycle;
    private final VirtualLink link;
    private Optional<PlanAnswer> answer = Optional.empty();
    private Moment turned = Moment.LONG_AGO;
    private Moment saved;
    private boolean urgent;
    private boolean planningFails;

    VirtualController(Charter charter, VirtualBroker broker, Stores stores, InstantSource clock, Moment now) {
        cycle = new ControlCycle(charter, stores, clock, this, now);
        link = new VirtualLink(broker, cycle.party(), message -> urgent |= cycle.isUrgent(message));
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
            cycle.keep();
        }
        if (now.isAtLeast(ControlCycle.SAVE_PERIOD, saved)) {
            saved = now;
            cycle.save();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a scenario goes by what comes of it
    void ask(Request request) {
        cycle.ask(request);
        urgent = true;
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
