package org.jonaki.control;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.balance.Limits;
import org.jonaki.control.fleet.Pace;
import org.jonaki.control.genset.Commitment;
import org.jonaki.control.genset.Gensets;
import org.jonaki.control.genset.Safeguard;
import org.jonaki.control.shedding.Shedding;
import org.jonaki.control.shedding.Supply;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/** What the controller wants of the whole village, and the rules that move it on. */
record Decisions(Commitment commitment, Gensets gensets, Shedding shedding, Limits limits) {

    static Decisions none(Site site, Pace pace) {
        return new Decisions(Commitment.NONE, Gensets.of(site), Shedding.none(site, pace), Limits.NONE);
    }

    Decisions observe(Balance balance, Pace pace, Moment now) {
        return new Decisions(commitment, gensets.observe(balance, pace.plantTime(now), pace), shedding, limits);
    }

    Decisions adopt(List<Report> reports, Moment now) {
        return new Decisions(commitment, gensets, shedding.adopt(reports, now), limits);
    }

    Decisions next(Balance balance, Pace pace, Moment now) {
        Moment plantNow = pace.plantTime(now);
        int allowed = balance.site().categories().size();
        Supply supply = Supply.of(balance, gensets.firmKw(balance), gensets.untilHelp(plantNow));
        Shedding nextShedding = shedding.next(supply, allowed, now);
        Commitment wanted = new Safeguard(balance, pace)
                .check(cycleCharging(balance), gensets, nextShedding.toRestoreKw(supply, allowed, now), plantNow);
        Gensets nextGensets = gensets.want(wanted, plantNow);
        return new Decisions(wanted, nextGensets, nextShedding, Limits.of(balance, nextGensets.loading(wanted)));
    }

    Map<Id, Order> ordersBySource() {
        return Stream.concat(gensets.orders().stream(), limits.orders().stream())
                .collect(Collectors.toMap(Order::source, order -> order));
    }

    private Commitment cycleCharging(Balance balance) {
        boolean low =
                balance.storage().soc().orElse(1) < balance.site().dispatch().cycleChargingSoc();
        return gensets.all().stream()
                .filter(one -> one.isOnLoad() && low && balance.netKw() > 0)
                .findFirst()
                .map(one -> new Commitment(
                        Map.of(one.genset(), one.genset().ratedKw()),
                        one.genset().id() + " on: charging the battery"))
                .orElse(Commitment.NONE);
    }
}
