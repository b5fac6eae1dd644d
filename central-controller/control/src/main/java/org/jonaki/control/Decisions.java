package org.jonaki.control;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.balance.Limits;
import org.jonaki.control.dispatch.Dispatching;
import org.jonaki.control.dispatch.PlanAnswer;
import org.jonaki.control.dispatch.Scene;
import org.jonaki.control.fleet.Pace;
import org.jonaki.control.genset.Commitment;
import org.jonaki.control.genset.Gensets;
import org.jonaki.control.genset.Safeguard;
import org.jonaki.control.shedding.Shedding;
import org.jonaki.control.shedding.Supply;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.History;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/** What the controller wants of the whole village, and the order in which it makes up its mind. */
record Decisions(
        Dispatching dispatching,
        Commitment commitment,
        Gensets gensets,
        Shedding shedding,
        List<Id> shed,
        Limits limits) {

    static Decisions none(Charter charter, History history) {
        Site site = charter.site();
        return new Decisions(
                Dispatching.of(site, history),
                Commitment.NONE,
                Gensets.of(site),
                Shedding.none(site, charter.pace()),
                List.of(),
                Limits.NONE);
    }

    Decisions observe(Balance balance, Optional<PlanAnswer> answer, Pace pace, Moment now) {
        Dispatching answered = answer.map(dispatching::answered).orElse(dispatching);
        return new Decisions(
                answered, commitment, gensets.observe(balance, pace.plantTime(now), pace), shedding, shed, limits);
    }

    Decisions adopt(List<Report> reports, Moment now) {
        Shedding adopted = shedding.adopt(reports, now);
        return new Decisions(dispatching, commitment, gensets, adopted, adopted.shed(), limits);
    }

    /** Dispatch proposes what is cheapest; shedding and the safeguard then see that the next minutes are covered. */
    Decisions next(Balance balance, Instant time, Charter charter, Moment now) {
        Pace pace = charter.pace();
        Moment plantNow = pace.plantTime(now);
        Gensets permitted = gensets.permittedAt(time, balance.site().timezone());
        Duration rideThrough = charter.policies().dispatch().isPresent()
                ? balance.site().control().rideThrough()
                : dispatching.rideThrough();
        Supply supply = Supply.of(balance, gensets.firmKw(balance), permitted.untilHelp(plantNow), rideThrough);
        Shedding measured = shedding.measure(supply);

        var scene = new Scene(balance, gensets, measured.demand(supply, now), limits.pvShare(), time);
        Dispatching dispatched = charter.policies()
                .dispatch()
                .map(policy -> dispatching.overruled(policy.apply(balance, time)))
                .orElseGet(() -> dispatching.next(scene, pace, now));
        int allowed = dispatched.advice().allowed();

        Optional<Set<Id>> imposed = charter.policies().shedding().map(policy -> policy.apply(balance, time));
        Shedding nextShedding = imposed.isPresent() ? shedding : measured.next(supply, allowed, now);
        List<Id> nextShed = imposed.map(off -> balance.site().categoryIds().stream()
                        .filter(off::contains)
                        .toList())
                .orElseGet(nextShedding::shed);

        var safeguard = new Safeguard(balance, balance.netKw() - dispatched.aboutToGoKw(), rideThrough, pace);
        double toRestoreKw = nextShedding.toRestoreKw(supply, allowed, now);
        Commitment wanted = safeguard.check(dispatched.advice().commitment(), permitted, toRestoreKw, plantNow);
        Gensets nextGensets = gensets.want(wanted, plantNow);
        Limits nextLimits = Limits.of(balance, nextGensets.loading(wanted));
        return new Decisions(dispatched, wanted, nextGensets, nextShedding, nextShed, nextLimits);
    }

    Map<Id, Order> ordersBySource() {
        return Stream.concat(gensets.orders().stream(), limits.orders().stream())
                .collect(Collectors.toMap(Order::source, order -> order));
    }
}
