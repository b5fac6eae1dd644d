package org.jonaki.control;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.shedding.LoadShedding;
import org.jonaki.control.state.PersistedState;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;

/** Decides which load categories each CPU has on. */
final class SheddingStage {
    final LoadShedding loads;
    /** What a policy under test has off, in place of {@link #loads}. */
    private Optional<List<Id>> policyShed = Optional.empty();

    SheddingStage(ControllerConfig config, PersistedState persisted, NetworkTime now) {
        loads = new LoadShedding(config.site(), config.timeScale(), persisted, now);
    }

    void observe(CycleInputs inputs, Stages stages) {
        loads.observe(
                inputs.telemetry(), inputs.plausibility(), inputs.balance().demandKw(), inputs.now());
        loads.adopt(stages.authority.reportsWhileListening(inputs), inputs.now());
    }

    void shedAndRestore(CycleInputs inputs, Stages stages) {
        Optional<Set<Id>> off = inputs.config().policies().shedding().map(policy -> policy.apply(inputs.forPolicy()));
        if (off.isPresent()) {
            policyShed = Optional.of(inputs.site().categoryIds().stream()
                    .filter(off.get()::contains)
                    .toList());
            return;
        }
        MarginStage.Margins margins = stages.margins.get();
        boolean blackStarting =
                stages.breakers.switchboard.isBlackStarting(inputs.balance().topology());
        if (stages.orders().isEmergencyStop() || blackStarting) {
            loads.shedAllButFirst(inputs.now());
        } else {
            loads.shedAndRestore(
                    margins.supply(), stages.dispatch.budget(inputs, stages), margins.feeders(), inputs.now());
        }
    }

    /** The categories that are off across the village. */
    List<Id> shed() {
        return policyShed.orElseGet(loads::shed);
    }

    /** What each CPU is to have off. The operator's orders are added here, so that they wait for no reading. */
    Function<Id, Set<Id>> shedByCpu(Site site, StandingOrders orders) {
        int allowed = orders.isEmergencyStop() ? 0 : orders.allowedCategories(site);
        if (allowed > 0 && policyShed.isPresent()) {
            Set<Id> off = Set.copyOf(policyShed.get());
            return cpu -> off;
        }
        List<Id> categories = site.categoryIds();
        List<Set<Id>> offByServed = IntStream.rangeClosed(0, categories.size())
                .mapToObj(served -> Set.copyOf(categories.subList(served, categories.size())))
                .toList();
        return cpu -> offByServed.get(Math.min(allowed, loads.servedAt(cpu)));
    }
}
