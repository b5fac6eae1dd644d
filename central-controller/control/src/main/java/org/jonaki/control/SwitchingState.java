package org.jonaki.control;

import java.util.List;
import java.util.function.Predicate;
import org.jonaki.control.balance.ExternalSupply;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.exchange.GridConnections;
import org.jonaki.control.exchange.TieTrading;
import org.jonaki.control.exchange.TradePosition;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.switching.EnergisePermits;
import org.jonaki.control.switching.Switchboard;
import org.jonaki.control.switching.SwitchedLine;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.time.NetworkTime;

/** What the controller wants of its breakers, and what it has agreed with the grid and its neighbours. */
public record SwitchingState(Switchboard switchboard, GridConnections grids, TieTrading ties, EnergisePermits permits) {
    static SwitchingState of(ControllerConfig config, PersistedState persisted, NetworkTime now) {
        return new SwitchingState(
                Switchboard.of(config.site(), persisted.safety().openBreakers(), now),
                GridConnections.of(
                        persisted.importAllowances(), config.timeScale().plantTime(now)),
                TieTrading.of(config.site(), now),
                EnergisePermits.none(now));
    }

    public ExternalSupply exchange(PowerBalance balance, NetworkTime now) {
        return ties.supply(grids, balance, now);
    }

    SwitchingState observe(CycleInputs inputs, List<Message> inbox) {
        TimeScale timeScale = inputs.charter().timeScale();
        return new SwitchingState(
                switchboard.observe(inputs.balance(), timeScale, inputs.now()),
                grids.update(inputs.balance(), inputs.directives(), inputs.time(), timeScale, inputs.now()),
                ties.receive(inbox, inputs.charter().runId(), inputs.now()),
                permits);
    }

    SwitchingState reset(Id breaker, NetworkTime now) {
        return new SwitchingState(switchboard.reset(breaker, now), grids, ties, permits);
    }

    SwitchingState next(CycleInputs inputs, Decisions decisions) {
        PowerBalance balance = inputs.balance();
        TimeScale timeScale = inputs.charter().timeScale();
        NetworkTime now = inputs.now();
        TieTrading agreed = ties.agreements().isEmpty() ? ties : bargain(inputs, decisions);
        Predicate<SwitchedLine> wanted = line -> !inputs.directives().mustBeOpen(line.id())
                && switch (line.kind()) {
                    case FEEDER ->
                        inputs.directives().find(line.id(), OperatorAction.OPEN).isEmpty();
                    case GRID ->
                        balance.site().sources(Grid.class).stream()
                                .anyMatch(grid -> grid.id().equals(line.id())
                                        && grids.shouldBeClosed(
                                                grid, balance, decisions.canStandAlone(balance), timeScale, now));
                    case LEADING_TIE, FOLLOWING_TIE ->
                        agreed.shouldBeClosed(line.id(), balance.topology(), timeScale, now);
                };
        Switchboard opened = switchboard.openUnwanted(wanted, now);
        EnergisePermits given = permits.update(
                balance.site(),
                inputs.fleet(),
                opened.readyToEnergise(wanted, balance, timeScale, now),
                cpu -> !inputs.isolates(cpu),
                now);
        return new SwitchingState(opened.closeNext(wanted, given, balance, timeScale, now), grids, agreed, given);
    }

    private TieTrading bargain(CycleInputs inputs, Decisions decisions) {
        PowerBalance balance = inputs.balance();
        ExternalSupply grid = grids.supply(balance);
        double firmKw = grid.firmKw() + decisions.gensets().availableKw(inputs.plantNow());
        double runningKw =
                grid.firmKw() + decisions.gensets().firmKw(balance, grid.frequencyLeader(), inputs.plantNow());
        boolean saving = decisions.dispatching().advice().budget().fullCategories()
                < balance.site().categories().size();
        TradePosition own = balance.isReadable()
                ? TradePosition.of(
                        balance,
                        decisions.dispatching().shedKw(),
                        decisions.dispatching().sunKw(),
                        firmKw,
                        runningKw,
                        saving)
                : TradePosition.NONE;
        Predicate<Tie> ready = tie -> !inputs.directives().mustBeOpen(tie.id())
                && inputs.directives().find(tie.id(), OperatorAction.OPEN).isEmpty()
                && !switchboard.breaker(tie.id()).needsManualReset()
                && balance.topology().breaker(tie.id()).kw().isPresent()
                && (tie.follows() || !balance.isBlackout());
        return ties.negotiate(own, grid.exportableKw(), ready, balance, inputs.now());
    }
}
