package org.jonaki.protocol;

/** Anything that is sent between an agent and the controller. */
public sealed interface Message permits Report, Lease, Presence, Intervals, Receipt {
    Id microgrid();
}
