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
 * Agrees the flows with all neighbours. Tied villages form a tree: each tells its leader what it and its own followers
 * could take or give, and shares what it is awarded among them.
 */
public final class TieTrading {
    private final List<TieAgreement> agreements;
    private TradePosition offeredToLeader = TradePosition.NONE;

    public TieTrading(Site site, TimeScale timeScale, NetworkTime now) {
        agreements = site.ties().stream()
                .map(tie -> new TieAgreement(tie, timeScale, now))
                .toList();
    }

    public void receive(List<Message> inbox, Id runId, NetworkTime now) {
        for (TieAgreement agreement : agreements) {
            for (Message message : inbox) {
                if (message instanceof TieOffer offer) {
                    agreement.receive(offer, runId, now);
                }
            }
        }
    }

    /** {@code gridKw} is what the national grid would take. */
    public void negotiate(
            TradePosition own, double gridKw, Predicate<Tie> usable, PowerBalance balance, NetworkTime now) {
        agreements.forEach(one -> one.updateLimit(usable.test(one.tie), balance, now));
        TradePosition all =
                agreements.stream().map(one -> one.followerPosition(now)).reduce(own, TradePosition::plus);
        offeredToLeader = all.netted();
        agreements.stream().filter(one -> one.tie.follows()).forEach(one -> one.acceptAward(offeredToLeader, now));
        double inflowKw = agreements.stream()
                .filter(one -> one.tie.follows() && one.isJoined(balance.topology(), now))
                .mapToDouble(TieAgreement::inflowKw)
                .sum();
        var allocation = new TieAllocation(all, inflowKw, gridKw);
        agreements.stream()
                .filter(one -> !one.tie.follows())
                .forEach(one -> one.setFlow(allocation.awardKw(one.followerPosition(now)), now));
    }

    public boolean shouldBeClosed(Id tie, Topology topology, NetworkTime now) {
        return agreements.stream().anyMatch(one -> one.tie.id().equals(tie) && one.shouldBeClosed(topology, now));
    }

    public List<TieOffer> offers(PowerBalance balance, Id runId, NetworkTime now) {
        return agreements.stream()
                .map(one -> one.offer(balance, offeredToLeader, new TieOffer.Stamp(runId, now.millis())))
                .toList();
    }

    public List<TieStatus> status(Topology topology, NetworkTime now) {
        return agreements.stream().map(one -> one.status(topology, now)).toList();
    }

    /** Adds the ties' part to what the grids supply. A follower steers its flow, and a leader takes it as it comes. */
    public ExternalSupply addTo(ExternalSupply grids, Topology topology, NetworkTime now) {
        ExternalSupply sum = grids;
        for (TieAgreement one : agreements) {
            if (one.isJoined(topology, now)) {
                double measuredKw = topology.breaker(one.tie.id()).inflowKw();
                double promisedKw = Math.max(0, -one.inflowKw());
                sum = new ExternalSupply(
                        one.tie.follows() ? ExternalSupply.FrequencyLeader.NEIGHBOUR : sum.frequencyLeader(),
                        sum.firmKw() + Math.max(0, one.inflowKw()),
                        sum.handoverKw(),
                        sum.promisedKw() + promisedKw,
                        sum.exportableKw() + promisedKw,
                        sum.plannedKw() + (one.tie.follows() ? one.inflowKw() : measuredKw),
                        sum.neighboursKw() + measuredKw,
                        sum.grids());
            }
        }
        return sum;
    }
}
