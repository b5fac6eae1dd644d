package org.jonaki.control.state;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jonaki.control.alarm.AlarmList;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.protocol.Id;

/**
 * What a controller stores for its next run.
 *
 * @param unservedS how long each CPU has gone without each category
 */
public record PersistedState(
        SafetyState safety,
        Map<Id, Map<Id, Double>> unservedS,
        Map<Id, RunCounters> runHours,
        Map<Id, ImportAllowance> importAllowances) {
    public static final PersistedState EMPTY = new PersistedState(
            new SafetyState(StandingOrders.NONE, Map.of(), Map.of(), Set.of(), List.of()),
            Map.of(),
            Map.of(),
            Map.of());

    /**
     * The part that is stored as soon as it changes.
     *
     * @param openBreakers those that the controller itself holds open, with their trips
     * @param overloadedFeeders those behind which loads are shed to keep within the feeder's rating
     */
    public record SafetyState(
            StandingOrders standingOrders,
            Map<Id, Integer> openBreakers,
            Map<Id, Integer> gensetFailures,
            Set<Id> overloadedFeeders,
            List<AlarmList.Entry> alarms) {}
}
