package org.jonaki.control.snapshot;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jonaki.optimizer.Plan;
import org.jonaki.protocol.text.CodedText;

/**
 * What dispatch has decided, and the estimates behind it.
 *
 * @param plan empty under a rule-based strategy, and while rules stand in for a plan
 * @param fallbackReason why rules stand in for a plan, if they do
 * @param unshedKw what the village would draw with nothing shed; empty until that can be estimated
 * @param shedKw what the loads that are off would draw
 * @param availableRenewableKw what renewables would give with no curtailment
 * @param curtailedShare the share of their ratings to which renewables are held, if any
 * @param trimming whether droop set-points are being sent
 * @param onGrid whether the national grid holds the frequency
 * @param explanation gives {@link #reason}, which for a plan takes far longer than the decision did
 */
public record DispatchStatus(
        Optional<Plan> plan,
        Optional<CodedText> fallbackReason,
        OptionalDouble unshedKw,
        double shedKw,
        double availableRenewableKw,
        OptionalDouble curtailedShare,
        boolean trimming,
        boolean onGrid,
        Supplier<CodedText> explanation) {
    /** Why the gensets run or rest. It may be empty. */
    public CodedText reason() {
        return explanation.get();
    }
}
