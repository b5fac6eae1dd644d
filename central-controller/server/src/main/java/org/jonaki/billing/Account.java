package org.jonaki.billing;

import java.util.Map;
import java.util.Optional;
import org.jonaki.billing.rating.CreditStatus;
import org.jonaki.billing.rating.MeterAssignment;
import org.jonaki.protocol.Id;

/**
 * A customer's account, or that of a grid or a neighbour.
 *
 * @param balanceMinor what it has in hand; below zero for what it owes
 * @param paidMinor all its payments so far, less any that were reversed
 */
public record Account(Id id, String name, String meter, long balanceMinor, long paidMinor, CreditStatus creditStatus) {

    /** Its own among the meters' tenures of some day. Empty if its meter was then another's. */
    public Optional<MeterAssignment> assignmentIn(Map<String, MeterAssignment> byMeter) {
        return Optional.ofNullable(byMeter.get(meter))
                .filter(assignment -> assignment.account().equals(id));
    }
}
