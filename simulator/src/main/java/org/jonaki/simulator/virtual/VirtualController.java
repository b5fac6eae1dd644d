package org.jonaki.simulator.virtual;

import java.time.InstantSource;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jonaki.control.ControllerConfig;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.plan.PlanRequest;
import org.jonaki.control.plan.PlanResult;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.server.CycleRunner;
import org.jonaki.server.PlanScheduler;
import org.jonaki.server.store.CycleStores;
import org.jonaki.simulator.rig.Rig;

/** A controller in virtual time. A plan is solved at once, and handed over in the next cycle. */
final class VirtualController implements Rig.RunningController, PlanScheduler {
    private final CycleRunner cycle;
    private final VirtualLink link;
    private final BooleanSupplier planningFails;
    private Optional<PlanResult> pendingPlan = Optional.empty();
    private NetworkTime lastCycle = NetworkTime.LONG_AGO;
    private NetworkTime lastSave;
    private boolean urgent;

    VirtualController(
            ControllerConfig config,
            VirtualBroker broker,
            CycleStores stores,
            InstantSource clock,
            BooleanSupplier planningFails,
            NetworkTime now) {
        this.planningFails = planningFails;
        cycle = new CycleRunner(config, stores, clock, this, now);
        link = new VirtualLink(broker, cycle.identity(), message -> urgent |= cycle.isUrgent(message));
        lastSave = now;
    }

    @Override
    public void step(NetworkTime now) {
        link.maintain(now);
        if (urgent || now.isAtLeastAfter(CycleRunner.PERIOD, lastCycle)) {
            urgent = false;
            lastCycle = now;
            cycle.runCycle(link, now);
            // A real controller passes a failed stage over. A simulation is there to find such failures.
            cycle.failures().values().forEach(failure -> {
                throw failure;
            });
            cycle.storeIntervals(link);
            cycle.persistIfChanged();
        }
        if (now.isAtLeastAfter(CycleRunner.SAVE_PERIOD, lastSave)) {
            lastSave = now;
            cycle.persistAll();
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // a scenario looks only at the request's effect
    public void submit(OperatorRequest request) {
        cycle.submit(request);
        urgent = true;
    }

    @Override
    public ControlSnapshot snapshot() {
        return cycle.snapshot();
    }

    @Override
    public void stop() {
        link.close();
        cycle.persistAll();
    }

    @Override
    public void submit(PlanRequest request) {
        boolean fails = planningFails.getAsBoolean();
        pendingPlan = Optional.of(fails ? new PlanResult.Failed(new OutOfMemoryError("simulated")) : request.solve());
    }

    @Override
    public Optional<PlanResult> poll() {
        Optional<PlanResult> plan = pendingPlan;
        pendingPlan = Optional.empty();
        return plan;
    }
}
