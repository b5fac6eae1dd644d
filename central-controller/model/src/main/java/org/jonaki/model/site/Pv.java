package org.jonaki.model.site;

import org.jonaki.protocol.Id;

/** A solar array with its inverter. */
public record Pv(Id id, double ratedKw) implements Renewable {
    @Override
    public String kind() {
        return "pv";
    }

    @Override
    public boolean followsSun() {
        return true;
    }
}
