package org.jonaki.simulator.rig;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jspecify.annotations.Nullable;

/** A plant with its agents, broker and controllers. One thread advances it, a step at a time. */
public abstract class Rig implements AutoCloseable {
    protected final SimulationSetup setup;
    private final EmulatedHardware hardware;
    private final Map<Id, RunningController> controllers = new LinkedHashMap<>();
    private @Nullable RunningController secondController;
    private volatile Duration clockShift = Duration.ZERO;
    private NetworkTime now = NetworkTime.ZERO;

    /** A controller, from its start to its stop. */
    public interface RunningController {
        ControlSnapshot snapshot();

        void submit(OperatorRequest request);

        /** Does nothing for a controller that has threads of its own. */
        default void step(NetworkTime now) {}

        void stop();
    }

    protected Rig(SimulationSetup setup, EmulatedHardware hardware) {
        this.setup = setup;
        this.hardware = hardware;
    }

    public final EmulatedHardware hardware() {
        return hardware;
    }

    public final SimulatedPlant plant() {
        return hardware.plant();
    }

    /** Counted from the start of the run. */
    public final NetworkTime now() {
        return now;
    }

    public final void step() {
        now = now.plus(setup.networkStep());
        advance();
    }

    /** What a site's controller believes; empty while it is down. */
    public final Optional<ControlSnapshot> snapshot(Id site) {
        return Optional.ofNullable(controllers.get(site)).map(RunningController::snapshot);
    }

    /** The same for the first site. */
    public final Optional<ControlSnapshot> snapshot() {
        return snapshot(setup.site().id());
    }

    /** Of the first site. */
    public final long controllersInCommand() {
        return Stream.of(controllers.get(setup.site().id()), secondController)
                .filter(controller ->
                        controller != null && controller.snapshot().isInCommand())
                .count();
    }

    /** Returns false while the site's controller is down. */
    public final boolean submit(Id site, OperatorRequest request) {
        Optional<RunningController> controller = Optional.ofNullable(controllers.get(site));
        controller.ifPresent(running -> running.submit(request));
        return controller.isPresent();
    }

    public final void setAgentUp(Id cpu, boolean up) {
        if (up) {
            plant().site().cpu(cpu).ifPresent(this::startAgent);
        } else {
            stopAgent(cpu);
        }
    }

    public final void setControllerUp(Id id, boolean up) {
        if (up) {
            setup.sites().stream()
                    .filter(site -> site.id().equals(id))
                    .forEach(site -> controllers.computeIfAbsent(id, absent -> startController(site, false)));
        } else {
            Optional.ofNullable(controllers.remove(id)).ifPresent(RunningController::stop);
        }
    }

    /** A second controller for the first site, with a data folder of its own. */
    public final void setSecondControllerUp(boolean up) {
        if (up && secondController == null) {
            secondController = startController(setup.site(), true);
        } else if (!up && secondController != null) {
            secondController.stop();
            secondController = null;
        }
    }

    /** Makes the controllers' wall clock wrong by this much. */
    public final void shiftClock(Duration by) {
        clockShift = by;
    }

    public abstract boolean isLeased(Id cpu);

    public abstract void setBrokerUp(boolean up);

    /** Empty over real sockets. */
    public Optional<BillingProbe> billingProbe() {
        return Optional.empty();
    }

    @Override
    public abstract void close();

    /** Brings the plant and the software up to {@link #now}. */
    protected abstract void advance();

    /** Does nothing if the agent is running. */
    protected abstract void startAgent(Cpu cpu);

    protected abstract void stopAgent(Id cpu);

    protected abstract RunningController startController(Site site, boolean second);

    protected final void stepControllers() {
        controllers.values().forEach(controller -> controller.step(now));
        if (secondController != null) {
            secondController.step(now);
        }
    }

    /** The controllers' wall clock. Any thread may read it. */
    protected final Instant controllerTime() {
        synchronized (plant()) {
            return plant().time().plus(clockShift);
        }
    }
}
