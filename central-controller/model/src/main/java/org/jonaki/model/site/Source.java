package org.jonaki.model.site;

import org.jonaki.protocol.Id;

/** Something that can feed the village. Powers are on the AC side. */
public sealed interface Source permits Renewable, Battery, Genset, Grid {
    Id id();

    /** The word for it in the site file. */
    String kind();

    /** The most that it can give. */
    double ratedKw();

    /** Whether it can hold a grid up. */
    default boolean canForm() {
        return this instanceof Battery || this instanceof Genset;
    }
}
