package org.jonaki.control.exchange;

import java.util.List;
import java.util.function.Predicate;
import org.jonaki.control.balance.ExternalSupply;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.balance.Topology;
import org.jonaki.control.snapshot.TieStatus;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.TieOffer;
import org.jonaki.protocol.time.NetworkTime;

/**
 * The dealings with all neighbours. Tied villages make a tree: each tells the one that it follows what it and its own
 * followers could take or give, and shares what it is awarded among them.
 *
 * @param offeredUpstream what this village tells the one that it follows
 */
public record TieTrading(List<TieAgreement> agreements, TradePosition offeredUpstream) {
    public static TieTrading of(Site site, NetworkTime now) {
        return new TieTrading(
                site.ties().stream().map(tie -> TieAgreement.none(tie, now)).toList(), TradePosition.NONE);
    }

    public TieTrading receive(List<Message> inbox, Id run, NetworkTime now) {
        TieTrading updated = this;
        for (Message message : agreements.isEmpty() ? List.<Message>of() : inbox) {
            if (message instanceof TieOffer offer) {
                updated = new TieTrading(
                        updated.agreements.stream()
                                .map(agreement -> agreement.receive(offer, run, now))
                                .toList(),
                        offeredUpstream);
            }
        }
        return updated;
    }

    /** {@code gridKw} is what the national grid would take. */
    public TieTrading negotiate(
            TradePosition own, double gridKw, Predicate<Tie> ready, PowerBalance balance, NetworkTime now) {
        List<TieAgreement> allowed = agreements.stream()
                .map(agreement -> agreement.withLimit(ready.test(agreement.tie()), balance, now))
                .toList();
        TradePosition all = allowed.stream()
                .map(agreement -> agreement.followerPosition(now))
                .reduce(own, TradePosition::plus);
        TradePosition net = all.netted();
        List<TieAgreement> accepted = allowed.stream()
                .map(agreement ->
                        agreement.tie().follows() ? agreement.withFlow(accepted(agreement, net, now), now) : agreement)
                .toList();
        double inflowKw = accepted.stream()
                .filter(agreement -> agreement.tie().follows() && agreement.isJoined(balance.topology(), now))
                .mapToDouble(TieAgreement::flowKw)
                .sum();
        var allocation = new TieAllocation(all, inflowKw, gridKw);
        return new TieTrading(
                accepted.stream()
                        .map(agreement -> agreement.tie().follows()
                                ? agreement
                                : agreement.withFlow(allocation.awardKw(agreement.followerPosition(now)), now))
                        .toList(),
                net);
    }

    public boolean shouldBeClosed(Id tie, Topology topology, TimeScale timeScale, NetworkTime now) {
        return agreements.stream()
                .anyMatch(
                        agreement -> agreement.tie().id().equals(tie) && agreement.isWanted(topology, timeScale, now));
    }

    public List<TieStatus> status(Topology topology, NetworkTime now) {
        return agreements.stream()
                .map(one -> new TieStatus(
                        one.tie(),
                        one.inflowKw(),
                        one.isJoined(topology, now),
                        one.terms(now).isPresent(),
                        one.isMismatched()))
                .toList();
    }

    public List<TieOffer> offers(PowerBalance balance, Id run, NetworkTime now) {
        return agreements.stream()
                .map(agreement -> new TieOffer(
                        balance.site().id(),
                        agreement.tie().id(),
                        new TieOffer.Stamp(run, now.millis()),
                        agreement.latestOffer().map(TieOffer::stamp),
                        new TieOffer.Terms(
                                agreement.tie().follows(),
                                balance.topology().breaker(agreement.tie().id()).isClosed(),
                                Math.round(1000 * agreement.limitKw()),
                                Math.round(1000 * agreement.flowKw()),
                                (agreement.tie().follows() ? offeredUpstream : TradePosition.NONE).toMessage())))
                .toList();
    }

    /** What the grids offer, with the ties' part added. A follower steers its flow, and a leader takes it as it comes. */
    public ExternalSupply supply(GridConnections grids, PowerBalance balance, NetworkTime now) {
        ExternalSupply sum = grids.supply(balance);
        for (TieAgreement agreement : agreements) {
            if (agreement.isJoined(balance.topology(), now)) {
                double measuredKw =
                        balance.topology().breaker(agreement.tie().id()).inflowKw();
                double owedKw = Math.max(0, -agreement.inflowKw());
                sum = new ExternalSupply(
                        agreement.tie().follows() ? ExternalSupply.FrequencyLeader.NEIGHBOUR : sum.frequencyLeader(),
                        sum.firmKw() + Math.max(0, agreement.inflowKw()),
                        sum.handoverKw(),
                        sum.promisedKw() + owedKw,
                        sum.exportableKw() + owedKw,
                        sum.plannedKw() + (agreement.tie().follows() ? agreement.inflowKw() : measuredKw),
                        sum.neighboursKw() + measuredKw,
                        sum.grids());
            }
        }
        return sum;
    }

    /** No leader can make a village take or give more than it offered. */
    private static double accepted(TieAgreement agreement, TradePosition offered, NetworkTime now) {
        double awardKw =
                agreement.terms(now).map(terms -> (double) terms.flowW() / 1000).orElse(0.0);
        return Math.max(-offered.surplusKw() - offered.aidKw(), Math.min(offered.needKw() + offered.roomKw(), awardKw));
    }
}
