package org.jonaki.control;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.genset.UnitCommitment;
import org.jonaki.protocol.Id;

/**
 * Someone else's policies, to be tried in place of the controller's own.
 *
 * @param dispatch the gensets that should run; their sequences and the safeguard still apply
 * @param shedding the categories that should be off, taken as they are
 */
public record PolicyOverrides(
        Optional<BiFunction<PowerBalance, Instant, UnitCommitment>> dispatch,
        Optional<BiFunction<PowerBalance, Instant, Set<Id>>> shedding) {
    public static final PolicyOverrides NONE = new PolicyOverrides(Optional.empty(), Optional.empty());
}
