package org.jonaki.model.site;

import org.jonaki.protocol.Id;

/** A run-of-river turbine, which stores no water. */
public record Hydro(Id id, double ratedKw) implements Renewable {
    @Override
    public String kind() {
        return "hydro";
    }
}
