package org.jonaki.model.site;

import org.jonaki.protocol.Id;

/** A wind turbine. */
public record Wind(Id id, double ratedKw) implements Renewable {
    @Override
    public String kind() {
        return "wind";
    }
}
