package org.jonaki.control;

import java.util.function.Predicate;
import org.jonaki.control.balance.ExternalSupply;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.balance.Topology;
import org.jonaki.control.dispatch.LiveDispatch;
import org.jonaki.control.exchange.GridConnections;
import org.jonaki.control.exchange.TieTrading;
import org.jonaki.control.exchange.TradePosition;
import org.jonaki.control.genset.GensetGroup;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.state.PersistedState;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.time.NetworkTime;

/** Keeps track of the grid connections, and agrees the flows over the ties with the neighbours. */
final class ExchangeStage {
    final GridConnections grids;
    final TieTrading ties;

    ExchangeStage(ControllerConfig config, PersistedState persisted, NetworkTime now) {
        grids = new GridConnections(config.site(), config.timeScale(), persisted.importAllowances(), now);
        ties = new TieTrading(config.site(), config.timeScale(), now);
    }

    void observe(CycleInputs inputs, Stages stages) {
        grids.update(inputs.balance(), stages.orders(), inputs.time(), inputs.now());
        ties.receive(inputs.raw().inbox(), inputs.config().runId(), inputs.now());
    }

    void negotiate(CycleInputs inputs, Stages stages) {
        if (inputs.site().ties().isEmpty()) {
            return;
        }
        PowerBalance balance = inputs.balance();
        ExternalSupply grid = grids.supply(balance.topology());
        GensetGroup gensets = stages.gensets.group;
        LiveDispatch dispatch = stages.dispatch.live;
        TradePosition own = balance.isFullyMeasured()
                ? TradePosition.of(
                        balance,
                        dispatch.shedKw(),
                        dispatch.offeredRenewableKw(),
                        grid.firmKw() + gensets.availableKw(inputs.plantNow()),
                        grid.firmKw() + gensets.firmKw(grid.isOnGrid(), inputs.plantNow()),
                        dispatch.isRationing())
                : TradePosition.NONE;
        Predicate<Tie> usable = tie -> !stages.orders().mustBeOpen(tie.id())
                && !stages.orders().has(tie.id(), OperatorAction.OPEN)
                && !stages.breakers.switchboard.needsManualReset(tie.id())
                && balance.topology().breaker(tie.id()).kw().isPresent()
                && (tie.follows() || !balance.isBlackout());
        ties.negotiate(own, grid.exportableKw(), usable, balance, inputs.now());
    }

    ExternalSupply supply(CycleInputs inputs) {
        Topology topology = inputs.balance().topology();
        return ties.addTo(grids.supply(topology), topology, inputs.now());
    }
}
