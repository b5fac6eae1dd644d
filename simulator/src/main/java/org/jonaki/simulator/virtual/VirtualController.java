package org.jonaki.simulator.virtual;

import java.time.InstantSource;
import java.util.Optional;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.ControllerConfig;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.plan.PlanRequest;
import org.jonaki.control.plan.PlanResult;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.server.CycleRunner;
import org.jonaki.server.PlanScheduler;
import org.jonaki.server.store.CycleStores;

/** One run of the controller. A plan is made on the spot, and handed over at the next turn. */
final class VirtualController implements PlanScheduler {
    private final CycleRunner cycle;
    private final VirtualLink link;
    private Optional<PlanResult> answer = Optional.empty();
    private NetworkTime lastCycle = NetworkTime.LONG_AGO;
    private NetworkTime lastSave;
    private boolean urgent;
    private boolean planningFails;

    VirtualController(
            ControllerConfig config, VirtualBroker broker, CycleStores stores, InstantSource clock, NetworkTime now) {
        cycle = new CycleRunner(config, stores, clock, this, now);
        link = new VirtualLink(broker, cycle.party(), message -> urgent |= cycle.isUrgent(message));
        lastSave = now;
    }

    void step(NetworkTime now, boolean withoutPlans) {
        planningFails = withoutPlans;
        link.maintain(now);
        if (urgent || now.isAtLeastAfter(CycleRunner.PERIOD, lastCycle)) {
            urgent = false;
            lastCycle = now;
            cycle.runCycle(link, now);
            cycle.storeIntervals(link);
            cycle.persistIfChanged();
        }
        if (now.isAtLeastAfter(CycleRunner.SAVE_PERIOD, lastSave)) {
            lastSave = now;
            cycle.persistAll();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a scenario goes by what comes of it
    void ask(OperatorRequest request) {
        cycle.submit(request);
        urgent = true;
    }

    ControlStatus status() {
        return cycle.latest().status();
    }

    void stop() {
        link.close();
        cycle.persistAll();
    }

    @Override
    public void submit(PlanRequest request) {
        answer =
                Optional.of(planningFails ? new PlanResult.Failed(new OutOfMemoryError("simulated")) : request.solve());
    }

    @Override
    public Optional<PlanResult> poll() {
        Optional<PlanResult> given = answer;
        answer = Optional.empty();
        return given;
    }
}
