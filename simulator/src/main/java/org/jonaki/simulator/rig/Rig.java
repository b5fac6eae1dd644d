package org.jonaki.simulator.rig;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.control.Status;
import org.jonaki.control.operator.Request;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.device.Hardware;
import org.jonaki.simulator.plant.Plant;

/** A plant with its agents, broker and controller, moved on one step at a time by one thread. */
public interface Rig extends AutoCloseable {
    Hardware hardware();

    /** The network's time, from the start of the run. */
    Moment now();

    void step();

    /** What a site's controller believes; empty while it is down. */
    Optional<Status> status(Id site);

    /** Of the first site. */
    int controllersInCommand();

    /** Returns false while the site has no controller to hear it. */
    boolean ask(Id site, Request request);

    boolean isLeased(Id cpu);

    void setAgentUp(Id cpu, boolean up);

    void setControllerUp(Id site, boolean up);

    /** A second controller for the first site, with an empty data folder. */
    void setRivalUp(boolean up);

    void setBrokerUp(boolean up);

    /** Sets the controller's wall clock off from the true time. */
    void shiftClock(Duration by);

    /** What only a simulated network and disk can do; empty over real sockets. */
    Optional<Sabotage> sabotage();

    /** Empty over real sockets. */
    default Optional<Accounting> accounting() {
        return Optional.empty();
    }

    @Override
    void close();

    default Plant plant() {
        return hardware().plant();
    }

    default Optional<Status> status() {
        return status(plant().home().site().id());
    }
}
