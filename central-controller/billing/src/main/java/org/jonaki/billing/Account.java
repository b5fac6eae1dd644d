package org.jonaki.billing;

import java.util.Map;
import java.util.Optional;
import org.jonaki.billing.rating.CreditStatus;
import org.jonaki.billing.rating.MeterAssignment;
import org.jonaki.protocol.Id;

/**
 * The account of a customer, a grid or a neighbouring village.
 *
 * @param balanceMinor its credit; negative if it owes money
 * @param paidMinor the sum of its payments, less those that were reversed
 */
public record Account(Id id, String name, String meter, long balanceMinor, long paidMinor, CreditStatus creditStatus) {

    /** This account's assignment among those of one day. Empty if its meter then belonged to another account. */
    public Optional<MeterAssignment> assignmentIn(Map<String, MeterAssignment> byMeter) {
        return Optional.ofNullable(byMeter.get(meter))
                .filter(assignment -> assignment.account().equals(id));
    }
}
