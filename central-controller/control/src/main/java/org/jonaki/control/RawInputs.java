package org.jonaki.control;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.control.commissioning.LeaseOverride;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.plan.PlanResult;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;

/**
 * What reaches the controller from outside between two cycles.
 *
 * @param connected whether the broker is in reach
 * @param time by the wall clock, for forecasts and timetables; no timer goes by it
 * @param planResult of the last plan request, given once
 * @param leaseOverrides for the CPUs that are being commissioned
 * @param credits of the CPUs whose customers are short of credit
 */
public record RawInputs(
        boolean connected,
        List<Message> inbox,
        Instant time,
        Optional<PlanResult> planResult,
        List<OperatorRequest> requests,
        Map<Id, LeaseOverride> leaseOverrides,
        Map<Id, Credit> credits) {
    public static RawInputs none(Instant time) {
        return new RawInputs(false, List.of(), time, Optional.empty(), List.of(), Map.of(), Map.of());
    }
}
