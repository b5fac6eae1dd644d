package org.jonaki.protocol;

/** Anything that is sent between an agent and its controller, or between controllers. */
public sealed interface Message
        permits Report, Lease, Presence, Intervals, Receipt, Beacon, TieOffer, Inventory, Settings {
    Id microgrid();
}
