package org.jonaki.control;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.control.balance.ExternalSupply;
import org.jonaki.control.balance.FeederLoads;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.balance.PowerLimits;
import org.jonaki.control.balance.SecondaryControl;
import org.jonaki.control.dispatch.DispatchInputs;
import org.jonaki.control.dispatch.LiveDispatch;
import org.jonaki.control.genset.GensetGroup;
import org.jonaki.control.genset.GensetRotation;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.control.genset.ReserveCheck;
import org.jonaki.control.genset.RunHours;
import org.jonaki.control.genset.UnitCommitment;
import org.jonaki.control.plan.PlanResult;
import org.jonaki.control.shedding.LoadBudget;
import org.jonaki.control.shedding.LoadShedding;
import org.jonaki.control.shedding.SupplyMargin;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.History;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/**
 * What the controller wants of its sources and loads, and the order in which it makes up its mind.
 *
 * @param imposed what someone else's shedding policy has off, in place of {@code shedding}
 */
public record Decisions(
        LiveDispatch dispatching,
        UnitCommitment commitment,
        GensetGroup gensets,
        RunHours logbook,
        LoadShedding shedding,
        Optional<List<Id>> imposed,
        PowerLimits limits,
        List<Order> trims) {
    static Decisions none(ControllerConfig config, History history, PersistedState persisted, NetworkTime now) {
        Site site = config.site();
        return new Decisions(
                LiveDispatch.of(site, history),
                UnitCommitment.NONE,
                GensetGroup.of(site, persisted.safety().gensetFailures()),
                new RunHours(persisted.runHours(), config.timeScale().plantTime(now)),
                LoadShedding.of(
                        site,
                        config.timeScale(),
                        persisted.unservedS(),
                        persisted.safety().overloadedFeeders(),
                        now),
                Optional.empty(),
                PowerLimits.NONE,
                List.of());
    }

    List<Id> shed() {
        return imposed.orElseGet(shedding::shed);
    }

    boolean canStandAlone(PowerBalance balance) {
        return gensets.all().stream().anyMatch(GensetSequence::isOnLoad)
                || (commitment.kw().isEmpty() && !balance.storage().batteries().isEmpty());
    }

    Decisions observe(CycleInputs inputs, Optional<PlanResult> answer) {
        GensetGroup seen = gensets.observe(
                inputs.balance(),
                inputs.directives(),
                inputs.plantNow(),
                inputs.charter().timeScale());
        return new Decisions(
                answer.map(dispatching::answered).orElse(dispatching),
                commitment,
                seen,
                logbook.update(seen, inputs.plantNow()),
                shedding.observe(
                        inputs.fleet(), inputs.credence(), inputs.balance().demandKw(), inputs.now()),
                imposed,
                limits,
                trims);
    }

    Decisions serving(Site site, NetworkTime now) {
        return new Decisions(
                dispatching.serving(site),
                commitment,
                gensets,
                logbook,
                shedding.withSite(site, now),
                imposed,
                limits,
                trims);
    }

    Decisions adopt(List<Report> reports, NetworkTime now) {
        return new Decisions(
                dispatching, commitment, gensets, logbook, shedding.adopt(reports, now), imposed, limits, trims);
    }

    Decisions reset(Id genset) {
        return new Decisions(dispatching, commitment, gensets.reset(genset), logbook, shedding, imposed, limits, trims);
    }

    Decisions serviced(Id genset) {
        return new Decisions(
                dispatching, commitment, gensets, logbook.serviced(genset), shedding, imposed, limits, trims);
    }

    /** Dispatch proposes what is cheapest; shedding and the safeguard then see that the next minutes are covered. */
    Decisions next(CycleInputs inputs, SwitchingState network) {
        PowerBalance balance = inputs.balance();
        Site site = balance.site();

        ExternalSupply external = network.exchange(balance, inputs.now());
        GensetGroup permitted = gensets.permittedAt(inputs.time(), site.timezone(), inputs.directives());
        Duration rideThrough = inputs.charter().policies().dispatch().isPresent()
                ? site.control().rideThrough()
                : dispatching.rideThrough();
        SupplyMargin supply = SupplyMargin.of(
                balance,
                gensets.firmKw(balance, external.frequencyLeader(), inputs.plantNow()),
                external,
                permitted.timeToNextGenset(inputs.plantNow()),
                rideThrough);

        var scene = new DispatchInputs(
                balance,
                gensets,
                external,
                shedding.demand(supply, inputs.now()),
                limits.curtailedShare(),
                inputs.time());
        LiveDispatch dispatched = dispatch(scene, inputs);
        LoadBudget budget = dispatched
                .ration(Math.min(external.firmKw(), external.plannedKw()))
                .atMost(inputs.directives().allowedCategories(site));

        var feeders = new FeederLoads(balance, inputs.fleet(), inputs.credence(), inputs.now());
        Optional<List<Id>> nextImposed = imposedAt(inputs);
        LoadShedding nextShedding = nextImposed.isPresent() ? shedding : shed(inputs, network, supply, budget, feeders);

        UnitCommitment rostered = new GensetRotation(balance, permitted, logbook, inputs.directives(), inputs.time())
                .complete(dispatched.advice().commitment(), inputs.plantNow());
        UnitCommitment wanted = new ReserveCheck(
                        balance,
                        dispatched.aboutToGoKw(budget),
                        external,
                        rideThrough,
                        inputs.charter().timeScale())
                .check(rostered, permitted, nextShedding.toRestoreKw(supply, budget, inputs.now()), inputs.plantNow());
        GensetGroup nextGensets = gensets.startAndStop(wanted, permitted, inputs.plantNow());

        return new Decisions(dispatched, wanted, nextGensets, logbook, nextShedding, nextImposed, limits, trims)
                .steered(inputs, network, external, feeders);
    }

    private LiveDispatch dispatch(DispatchInputs scene, CycleInputs inputs) {
        return inputs.charter()
                .policies()
                .dispatch()
                .map(policy -> dispatching.overruled(policy.apply(inputs.balance(), inputs.time())))
                .orElseGet(() -> dispatching.next(scene, inputs.charter().timeScale(), inputs.now()));
    }

    private LoadShedding shed(
            CycleInputs inputs, SwitchingState network, SupplyMargin supply, LoadBudget budget, FeederLoads feeders) {
        return inputs.directives().isEmergencyStop()
                        || network.switchboard()
                                .isBlackStarting(inputs.balance().topology())
                ? shedding.shedAllButFirst(inputs.now())
                : shedding.next(supply, budget, feeders, inputs.now());
    }

    /** With the limits and trims that make the sources share the load as has been decided. */
    private Decisions steered(
            CycleInputs inputs, SwitchingState network, ExternalSupply external, FeederLoads feeders) {
        PowerBalance balance = inputs.balance();
        Map<Genset, Double> loading = gensets.loading(commitment, inputs.plantNow());
        double inflowKw = external.wantedKw(commitment.gridKw());
        var trimming = new SecondaryControl(
                balance,
                loading,
                external.frequencyLeader(),
                inflowKw,
                network.switchboard().syncTarget(balance));
        return new Decisions(
                dispatching,
                commitment,
                gensets,
                logbook,
                shedding,
                imposed,
                PowerLimits.of(balance, loading, external, inflowKw, feeders),
                trimming.orders());
    }

    private static Optional<List<Id>> imposedAt(CycleInputs inputs) {
        return inputs.charter()
                .policies()
                .shedding()
                .map(policy -> policy.apply(inputs.balance(), inputs.time()))
                .map(off -> inputs.balance().site().categoryIds().stream()
                        .filter(off::contains)
                        .toList());
    }
}
