package org.jonaki.control;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jonaki.control.alarm.AlarmList;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.state.ImportAllowance;
import org.jonaki.control.state.PersistedState;
import org.jonaki.control.state.RunCounters;
import org.jonaki.optimizer.History;
import org.jonaki.protocol.Id;

/**
 * What must outlast a restart, as it stood after one cycle. Immutable, so that another thread can store it.
 *
 * @param unservedS is slow for a large site, so that thread works it out
 * @param history what the forecasts have learnt
 */
public record StateCheckpoint(
        PersistedState.SafetyState safety,
        Supplier<Map<Id, Map<Id, Double>>> unservedS,
        Map<Id, RunCounters> runHours,
        Map<Id, ImportAllowance> importAllowances,
        History history) {
    public PersistedState persistedState() {
        return new PersistedState(safety, unservedS.get(), runHours, importAllowances);
    }

    StateCheckpoint with(StandingOrders orders, List<AlarmList.Entry> alarms) {
        var current = new PersistedState.SafetyState(
                orders, safety.openBreakers(), safety.gensetFailures(), safety.overloadedFeeders(), alarms);
        return new StateCheckpoint(current, unservedS, runHours, importAllowances, history);
    }
}
