package org.jonaki.control.snapshot;

import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;

/**
 * A tie line to a neighbouring village.
 *
 * @param inflowKw agreed with the neighbour; negative for export
 * @param joined whether the breakers at both ends are closed
 * @param mismatched whether the two site files disagree on which end follows
 */
public record TieStatus(Tie tie, double inflowKw, boolean joined, boolean neighbourAnswers, boolean mismatched) {
    public Id id() {
        return tie.id();
    }
}
