package org.jonaki.model.site;

import java.util.Optional;
import org.jonaki.protocol.Id;

/**
 * A line with a breaker at its head. Its CPUs are taken to be at its far end.
 *
 * @param from the feeder at whose far end it begins; empty for the main bus
 * @param phases 1, or 3 with the load balanced
 * @param resistanceOhm of the loop for one phase, or of one conductor for three
 * @param breakerA the breaker's rating
 */
public record Feeder(Id id, Optional<Id> from, int phases, double resistanceOhm, double reactanceOhm, double breakerA) {

    public double ratedKva(double voltageV) {
        return phases * voltageV * breakerA / 1000;
    }
}
