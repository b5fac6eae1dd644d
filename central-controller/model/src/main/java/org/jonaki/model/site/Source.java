package org.jonaki.model.site;

import org.jonaki.protocol.Id;

/**
 * Something that can feed the village. Powers are on the AC side.
 *
 * <p>Its four subinterfaces say what a source can do. Ask for one of them, not for a kind such as {@link Wind}.
 */
public sealed interface Source permits Curtailable, EnergyStorage, Dispatchable, ImportConnection {
    Id id();

    /** The word for it in the site file. */
    String kind();

    /** The most that it can give. */
    double ratedKw();

    /** Whether it is grid-forming: it can hold the voltage and frequency of an island by itself. */
    default boolean canForm() {
        return this instanceof EnergyStorage || this instanceof Dispatchable;
    }

    /** Whether it makes energy, which stored or imported energy is not. */
    default boolean generates() {
        return this instanceof Curtailable || this instanceof Dispatchable;
    }

    /** Whether the agent can drive it and the simulator can model it. If not, it is only for backtests and studies. */
    default boolean runsLive() {
        return this instanceof Pv || this instanceof Battery || this instanceof Genset || this instanceof Grid;
    }
}
