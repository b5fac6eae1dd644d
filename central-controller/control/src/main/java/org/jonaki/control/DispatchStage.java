package org.jonaki.control;

import java.util.Map;
import java.util.Optional;
import org.jonaki.control.balance.ExternalSupply;
import org.jonaki.control.dispatch.DispatchInputs;
import org.jonaki.control.dispatch.LiveDispatch;
import org.jonaki.control.shedding.LoadBudget;
import org.jonaki.model.site.Genset;
import org.jonaki.optimizer.History;

/** Proposes the cheapest way to serve the load. Shedding and the gensets' stage then make sure of the next minutes. */
final class DispatchStage {
    final LiveDispatch live;

    DispatchStage(ControllerConfig config, History history) {
        live = new LiveDispatch(config.site(), history);
    }

    void receivePlan(CycleInputs inputs, Stages stages) {
        inputs.raw().planResult().ifPresent(live::receive);
    }

    void propose(CycleInputs inputs, Stages stages) {
        Optional<Map<Genset, Double>> policyKw =
                inputs.config().policies().dispatch().map(policy -> policy.apply(inputs.forPolicy()));
        if (policyKw.isPresent()) {
            live.impose(policyKw.get());
            return;
        }
        MarginStage.Margins margins = stages.margins.get();
        var known = new DispatchInputs(
                inputs.balance(),
                stages.gensets.group,
                margins.external(),
                stages.shedding.loads.demand(margins.supply(), inputs.now()),
                stages.setPoints.limits().curtailedShare(),
                inputs.time());
        live.propose(known, inputs.timeScale(), inputs.now(), stages.planRequests::add);
    }

    /** The load that dispatch can afford and the operator allows. */
    LoadBudget budget(CycleInputs inputs, Stages stages) {
        ExternalSupply external = stages.margins.get().external();
        return live.budget(Math.min(external.firmKw(), external.plannedKw()))
                .atMost(stages.orders().allowedCategories(inputs.site()));
    }
}
