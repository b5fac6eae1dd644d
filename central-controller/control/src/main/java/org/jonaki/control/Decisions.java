package org.jonaki.control;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
record Decisions(Dispatching dispatching, Commitment commitment, Gensets gensets, Shedding shedding, Limits limits) {

    static Decisions none(Site site, Pace pace, History history) {
        return new Decisions(
                Dispatching.of(site, history),
                Commitment.NONE,
                Gensets.of(site),
                Shedding.none(site, pace),
                Limits.NONE);
    }

    Decisions observe(Balance balance, Optional<PlanAnswer> answer, Pace pace, Moment now) {
        return new Decisions(
                answer.map(dispatching::answered).orElse(dispatching),
                commitment,
                gensets.observe(balance, pace.plantTime(now), pace),
                shedding,
                limits);
    }

    Decisions adopt(List<Report> reports, Moment now) {
        return new Decisions(dispatching, commitment, gensets, shedding.adopt(reports, now), limits);
    }

    /** Dispatch proposes what is cheapest; shedding and the safeguard then see that the next minutes are covered. */
    Decisions next(Balance balance, Instant time, Pace pace, Moment now) {
        Moment plantNow = pace.plantTime(now);
        Gensets permitted = gensets.permittedAt(time, balance.site().timezone());
        Supply supply =
                Supply.of(balance, gensets.firmKw(balance), permitted.untilHelp(plantNow), dispatching.rideThrough());
        Shedding measured = shedding.measure(supply);

        var scene = new Scene(balance, gensets, measured.demand(supply, now), limits.pvShare(), time);
        Dispatching dispatched = dispatching.next(scene, pace, now);
        int allowed = dispatched.advice().allowed();

        Shedding nextShedding = measured.next(supply, allowed, now);
        Commitment wanted = new Safeguard(
                        balance, balance.netKw() - dispatched.aboutToGoKw(), dispatched.rideThrough(), pace)
                .check(
                        dispatched.advice().commitment(),
                        permitted,
                        nextShedding.toRestoreKw(supply, allowed, now),
                        plantNow);
        Gensets nextGensets = gensets.want(wanted, plantNow);
        return new Decisions(
                dispatched, wanted, nextGensets, nextShedding, Limits.of(balance, nextGensets.loading(wanted)));
    }

    Map<Id, Order> ordersBySource() {
        return Stream.concat(gensets.orders().stream(), limits.orders().stream())
                .collect(Collectors.toMap(Order::source, order -> order));
    }
}
