package org.jonaki.simulator.rig;

import java.util.Optional;
import org.jonaki.protocol.Id;

/** Faults of the network, the disk and the planning thread. */
public interface FaultInjector {
    /** What can happen to messages. Each says what its amount means. */
    enum MessageFault {
        /** The chance that each is lost. */
        LOSS,
        /** Seconds by which each is late, in order. */
        DELAY,
        /** Each is late by up to this many seconds, and so out of order. */
        JITTER,
        /** Each comes again, up to this many seconds later. */
        DUPLICATE
    }

    /** For the messages to and from one CPU, or else all. An amount of zero ends it. */
    void setMessageFault(MessageFault fault, Optional<Id> cpu, double amount);

    /** Cuts one CPU, or else the controller, off from the broker. Neither side is told. */
    void setPartitioned(Optional<Id> cpu, boolean partitioned);

    void setPlanningFails(boolean fails);

    /** Stops the controller in the middle of writing a file. */
    void cutControllerPower();
}
