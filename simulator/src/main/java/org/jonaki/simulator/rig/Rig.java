package org.jonaki.simulator.rig;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.plant.SimulatedPlant;

/** A plant with its agents, broker and controller, moved on one step at a time by one thread. */
public interface Rig extends AutoCloseable {
    EmulatedHardware hardware();

    /** The network's time, from the start of the run. */
    NetworkTime now();

    void step();

    /** What a site's controller believes; empty while it is down. */
    Optional<ControlStatus> status(Id site);

    /** Of the first site. */
    int controllersInCommand();

    /** Returns false while the site has no controller to hear it. */
    boolean submit(Id site, OperatorRequest request);

    boolean isLeased(Id cpu);

    void setAgentUp(Id cpu, boolean up);

    void setControllerUp(Id site, boolean up);

    /** A second controller for the first site, with an empty data folder. */
    void setSecondControllerUp(boolean up);

    void setBrokerUp(boolean up);

    /** Sets the controller's wall clock off from the true time. */
    void shiftClock(Duration by);

    /** What only a simulated network and disk can do; empty over real sockets. */
    Optional<FaultInjector> faultInjector();

    /** Empty over real sockets. */
    default Optional<BillingProbe> billingProbe() {
        return Optional.empty();
    }

    @Override
    void close();

    default SimulatedPlant plant() {
        return hardware().plant();
    }

    default Optional<ControlStatus> status() {
        return status(plant().firstMicrogrid().site().id());
    }
}
