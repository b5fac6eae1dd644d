package org.jonaki.agent.control;

import org.jonaki.protocol.ConnectionState;

/** The steps of the main contactor's sequence. {@link ContactorTransitions} leads from one to the next. */
enum ContactorPhase {
    CONNECTED(ConnectionState.CONNECTED),
    /** Just closed with the house dead. A fault now is the house's. */
    PROVING(ConnectionState.CONNECTED),
    /** Opened by the agent, for the state of the supply. */
    OPENED(ConnectionState.TRIPPED),
    /** Opened by the protection in its circuit. */
    TRIPPED_EXTERNALLY(ConnectionState.TRIPPED),
    OWN_FAULT(ConnectionState.OWN_FAULT),
    LOCKED_OUT(ConnectionState.LOCKED_OUT),
    ISLANDED(ConnectionState.ISLANDED),
    AWAITING_PERMIT(ConnectionState.READY_TO_ENERGISE),
    ENERGISING(ConnectionState.JOINING),
    SYNCHRONISING(ConnectionState.JOINING),
    /** Break before make: its own sources are told to stop, so that it can close with the house dead. */
    BREAKING(ConnectionState.JOINING),
    CLOSING(ConnectionState.JOINING);

    final ConnectionState reported;

    ContactorPhase(ConnectionState reported) {
        this.reported = reported;
    }

    boolean drivesCoil() {
        return this == CONNECTED || this == PROVING || this == CLOSING;
    }

    boolean isClosedOrJoining() {
        return drivesCoil() || reported == ConnectionState.JOINING;
    }

    boolean suppliesOwnHouse() {
        return this == ISLANDED || this == AWAITING_PERMIT || this == ENERGISING || this == SYNCHRONISING;
    }
}
