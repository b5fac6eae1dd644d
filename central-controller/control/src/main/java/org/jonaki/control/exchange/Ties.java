package org.jonaki.control.exchange;

import java.util.List;
import java.util.function.Predicate;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.balance.Exchange;
import org.jonaki.control.balance.Layout;
import org.jonaki.control.fleet.Pace;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.TieOffer;
import org.jonaki.protocol.time.Moment;

/**
 * The dealings with all neighbours. Tied villages make a tree: each tells the one that it follows what it and its own
 * followers could take or give, and shares what it is awarded among them.
 *
 * @param upward what this village tells the one that it follows
 */
public record Ties(List<Deal> deals, Position upward) {
    public static Ties of(Site site, Moment now) {
        return new Ties(site.ties().stream().map(tie -> Deal.none(tie, now)).toList(), Position.NONE);
    }

    public Ties hearing(List<Message> inbox, Id run, Moment now) {
        Ties heard = this;
        for (Message message : deals.isEmpty() ? List.<Message>of() : inbox) {
            if (message instanceof TieOffer offer) {
                heard = new Ties(
                        heard.deals.stream()
                                .map(deal -> deal.hearing(offer, run, now))
                                .toList(),
                        upward);
            }
        }
        return heard;
    }

    /** {@code gridKw} is what the national grid would take. */
    public Ties bargaining(Position own, double gridKw, Predicate<Tie> ready, Balance balance, Moment now) {
        List<Deal> allowed = deals.stream()
                .map(deal -> deal.allowing(ready.test(deal.tie()), balance, now))
                .toList();
        Position all = allowed.stream().map(deal -> deal.theirs(now)).reduce(own, Position::plus);
        Position net = all.netted();
        List<Deal> accepted = allowed.stream()
                .map(deal -> deal.tie().follows() ? deal.carrying(accepted(deal, net, now), now) : deal)
                .toList();
        double inflowKw = accepted.stream()
                .filter(deal -> deal.tie().follows() && deal.isJoined(balance.layout(), now))
                .mapToDouble(Deal::flowKw)
                .sum();
        var market = new Market(all, inflowKw, gridKw);
        return new Ties(
                accepted.stream()
                        .map(deal -> deal.tie().follows() ? deal : deal.carrying(market.awardKw(deal.theirs(now)), now))
                        .toList(),
                net);
    }

    public boolean wants(Id tie, Layout layout, Pace pace, Moment now) {
        return deals.stream().anyMatch(deal -> deal.tie().id().equals(tie) && deal.isWanted(layout, pace, now));
    }

    public List<TieOffer> offers(Balance balance, Id run, Moment now) {
        return deals.stream()
                .map(deal -> new TieOffer(
                        balance.site().id(),
                        deal.tie().id(),
                        new TieOffer.Stamp(run, now.millis()),
                        deal.latest().map(TieOffer::stamp),
                        new TieOffer.Terms(
                                deal.tie().follows(),
                                balance.layout().breaker(deal.tie().id()).isClosed(),
                                Math.round(1000 * deal.limitKw()),
                                Math.round(1000 * deal.flowKw()),
                                (deal.tie().follows() ? upward : Position.NONE).told())))
                .toList();
    }

    /** What the grids offer, with the ties' part added. A follower steers its flow, and a leader takes it as it comes. */
    public Exchange exchange(Grids grids, Balance balance, Moment now) {
        Exchange sum = grids.exchange(balance);
        for (Deal deal : deals) {
            if (deal.isJoined(balance.layout(), now)) {
                double measuredKw = balance.layout().breaker(deal.tie().id()).inflowKw();
                double owedKw = Math.max(0, -deal.inflowKw());
                sum = new Exchange(
                        deal.tie().follows() ? Exchange.Lead.NEIGHBOUR : sum.lead(),
                        sum.firmKw() + Math.max(0, deal.inflowKw()),
                        sum.fadingKw(),
                        sum.owedKw() + owedKw,
                        sum.spillKw() + owedKw,
                        sum.plannedKw() + (deal.tie().follows() ? deal.inflowKw() : measuredKw),
                        sum.neighboursKw() + measuredKw,
                        sum.grids());
            }
        }
        return sum;
    }

    /** No leader can make a village take or give more than it offered. */
    private static double accepted(Deal deal, Position offered, Moment now) {
        double awardKw =
                deal.terms(now).map(terms -> (double) terms.flowW() / 1000).orElse(0.0);
        return Math.max(-offered.surplus() - offered.aid(), Math.min(offered.need() + offered.room(), awardKw));
    }
}
