package org.jonaki.control;

import java.util.Map;
import java.util.function.Supplier;
import org.jonaki.control.genset.GensetGroup;
import org.jonaki.control.shedding.LoadShedding;
import org.jonaki.control.state.ImportAllowance;
import org.jonaki.control.state.PersistedState;
import org.jonaki.control.state.RunCounters;
import org.jonaki.optimizer.History;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;

/**
 * What must outlast a restart, as it stood after one cycle. Immutable, so that another thread can store it.
 *
 * @param whole is slow for a large site, so that thread works it out
 * @param history what the forecasts have learnt
 */
public record StateCheckpoint(PersistedState.SafetyState safety, Supplier<PersistedState> whole, History history) {
    static StateCheckpoint of(Stages stages, NetworkTime now) {
        GensetGroup gensets = stages.gensets.group;
        LoadShedding loads = stages.shedding.loads;
        var safety = new PersistedState.SafetyState(
                stages.orders(),
                stages.breakers.switchboard.tripsOfOpenBreakers(),
                gensets.failures(),
                loads.overloadedFeeders(),
                stages.alarms.list.all());
        Supplier<Map<Id, Map<Id, Double>>> unservedS = loads.unservedS(now);
        Map<Id, RunCounters> counters = gensets.counters();
        Map<Id, ImportAllowance> allowances = stages.exchange.grids.allowances();
        return new StateCheckpoint(
                safety,
                () -> new PersistedState(safety, unservedS.get(), counters, allowances),
                stages.dispatch.live.history());
    }
}
