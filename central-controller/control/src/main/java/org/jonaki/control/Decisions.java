package org.jonaki.control;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.balance.Exchange;
import org.jonaki.control.balance.FeederLoads;
import org.jonaki.control.balance.Limits;
import org.jonaki.control.balance.Trimming;
import org.jonaki.control.dispatch.Dispatching;
import org.jonaki.control.dispatch.PlanAnswer;
import org.jonaki.control.dispatch.Scene;
import org.jonaki.control.genset.Commitment;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.control.genset.Gensets;
import org.jonaki.control.genset.Logbook;
import org.jonaki.control.genset.Roster;
import org.jonaki.control.genset.Safeguard;
import org.jonaki.control.shedding.Ration;
import org.jonaki.control.shedding.Shedding;
import org.jonaki.control.shedding.Supply;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.History;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/**
 * What the controller wants of its sources and loads, and the order in which it makes up its mind.
 *
 * @param imposed what someone else's shedding policy has off, in place of {@code shedding}
 */
public record Decisions(
        Dispatching dispatching,
        Commitment commitment,
        Gensets gensets,
        Logbook logbook,
        Shedding shedding,
        Optional<List<Id>> imposed,
        Limits limits,
        List<Order> trims) {
    static Decisions none(Charter charter, History history, Notebook notebook, Moment now) {
        Site site = charter.site();
        return new Decisions(
                Dispatching.of(site, history),
                Commitment.NONE,
                Gensets.of(site, notebook.vitals().gensetFailures()),
                new Logbook(notebook.logbook(), charter.pace().plantTime(now)),
                Shedding.of(
                        site,
                        charter.pace(),
                        notebook.missedS(),
                        notebook.vitals().relieved(),
                        now),
                Optional.empty(),
                Limits.NONE,
                List.of());
    }

    List<Id> shed() {
        return imposed.orElseGet(shedding::shed);
    }

    boolean canStandAlone(Balance balance) {
        return gensets.all().stream().anyMatch(GensetSequence::isOnLoad)
                || (commitment.kw().isEmpty() && !balance.storage().batteries().isEmpty());
    }

    Decisions observe(Givens here, Optional<PlanAnswer> answer) {
        Gensets seen = gensets.observe(
                here.balance(),
                here.directives(),
                here.plantNow(),
                here.charter().pace());
        return new Decisions(
                answer.map(dispatching::answered).orElse(dispatching),
                commitment,
                seen,
                logbook.after(seen, here.plantNow()),
                shedding.observe(here.fleet(), here.credence(), here.balance().demandKw(), here.now()),
                imposed,
                limits,
                trims);
    }

    Decisions serving(Site site, Moment now) {
        return new Decisions(
                dispatching.serving(site),
                commitment,
                gensets,
                logbook,
                shedding.serving(site, now),
                imposed,
                limits,
                trims);
    }

    Decisions adopt(List<Report> reports, Moment now) {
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
    Decisions next(Givens here, Network network) {
        Balance balance = here.balance();
        Site site = balance.site();

        Exchange exchange = network.exchange(balance, here.now());
        Gensets permitted = gensets.permittedAt(here.time(), site.timezone(), here.directives());
        Duration rideThrough = here.charter().policies().dispatch().isPresent()
                ? site.control().rideThrough()
                : dispatching.rideThrough();
        Supply supply = Supply.of(
                balance,
                gensets.firmKw(balance, exchange.lead(), here.plantNow()),
                exchange,
                permitted.untilHelp(here.plantNow()),
                rideThrough);

        var scene = new Scene(
                balance, gensets, exchange, shedding.demand(supply, here.now()), limits.pvShare(), here.time());
        Dispatching dispatched = dispatch(scene, here);
        Ration ration = dispatched
                .ration(Math.min(exchange.firmKw(), exchange.plannedKw()))
                .atMost(here.directives().allowed(site));

        var feeders = new FeederLoads(balance, here.fleet(), here.credence(), here.now());
        Optional<List<Id>> nextImposed = imposedAt(here);
        Shedding nextShedding = nextImposed.isPresent() ? shedding : shed(here, network, supply, ration, feeders);

        Commitment rostered = new Roster(balance, permitted, logbook, here.directives(), here.time())
                .complete(dispatched.advice().commitment(), here.plantNow());
        Commitment wanted = new Safeguard(
                        balance,
                        dispatched.aboutToGoKw(ration),
                        exchange,
                        rideThrough,
                        here.charter().pace())
                .check(rostered, permitted, nextShedding.toRestoreKw(supply, ration, here.now()), here.plantNow());
        Gensets nextGensets = gensets.want(wanted, permitted, here.plantNow());

        return new Decisions(dispatched, wanted, nextGensets, logbook, nextShedding, nextImposed, limits, trims)
                .steered(here, network, exchange, feeders);
    }

    private Dispatching dispatch(Scene scene, Givens here) {
        return here.charter()
                .policies()
                .dispatch()
                .map(policy -> dispatching.overruled(policy.apply(here.balance(), here.time())))
                .orElseGet(() -> dispatching.next(scene, here.charter().pace(), here.now()));
    }

    private Shedding shed(Givens here, Network network, Supply supply, Ration ration, FeederLoads feeders) {
        return here.directives().isEmergency()
                        || network.switchboard().isBlackStarting(here.balance().layout())
                ? shedding.darkened(here.now())
                : shedding.next(supply, ration, feeders, here.now());
    }

    /** With the limits and trims that make the sources share the load as has been decided. */
    private Decisions steered(Givens here, Network network, Exchange exchange, FeederLoads feeders) {
        Balance balance = here.balance();
        Map<Genset, Double> loading = gensets.loading(commitment, here.plantNow());
        double inflowKw = exchange.wantedKw(commitment.gridKw());
        var trimming = new Trimming(
                balance,
                loading,
                exchange.lead(),
                inflowKw,
                network.switchboard().aim(balance));
        return new Decisions(
                dispatching,
                commitment,
                gensets,
                logbook,
                shedding,
                imposed,
                Limits.of(balance, loading, exchange, inflowKw, feeders),
                trimming.orders());
    }

    private static Optional<List<Id>> imposedAt(Givens here) {
        return here.charter()
                .policies()
                .shedding()
                .map(policy -> policy.apply(here.balance(), here.time()))
                .map(off -> here.balance().site().categoryIds().stream()
                        .filter(off::contains)
                        .toList());
    }
}
