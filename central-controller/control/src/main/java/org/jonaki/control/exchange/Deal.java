package org.jonaki.control.exchange;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.balance.Layout;
import org.jonaki.control.fleet.Pace;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.TieOffer;
import org.jonaki.protocol.time.Moment;

/**
 * Where things stand with the neighbour over one tie.
 *
 * @param latest its last offer, of any age
 * @param lapses when that stops counting
 * @param limitKw that this end allows; 0 while it must stay open
 * @param flowKw from the leading end to the following one
 * @param busy when that was last worth the tie's being closed
 * @param calm when it last carried no more than it may
 * @param dropped when it was last opened for carrying more
 */
public record Deal(
        Tie tie,
        Optional<TieOffer> latest,
        Moment lapses,
        double limitKw,
        double flowKw,
        Moment busy,
        Moment calm,
        Moment dropped) {
    /** From the sending of our offer that the neighbour's answers, so that a late one gains nothing. */
    private static final Duration LIFE = Duration.ofSeconds(10);

    private static final Duration IDLE = Duration.ofMinutes(5);
    private static final Duration LEAST_IDLE = Duration.ofMinutes(1);
    private static final Duration OVERLOAD_FOR = Duration.ofSeconds(20);
    private static final Duration REST = Duration.ofMinutes(5);

    /** Shares of its limit. The flow wanders about its aim, which therefore stays under the limit. */
    private static final double WORTH_IT = 0.05;

    private static final double MOST_AIMED = 0.9;
    private static final double OVERLOAD = 1.1;

    /** A restarted controller gives its neighbour time to answer before it opens a tie that it finds closed. */
    static Deal none(Tie tie, Moment now) {
        return new Deal(tie, Optional.empty(), now.plus(LIFE), 0, 0, Moment.LONG_AGO, now, Moment.LONG_AGO);
    }

    public Optional<TieOffer.Terms> terms(Moment now) {
        return latest.filter(offer -> now.isBefore(lapses)).map(TieOffer::terms);
    }

    /** Whether the two site files disagree on which end follows. */
    public boolean isMismatched() {
        return latest.filter(offer -> offer.terms().follows() == tie.follows()).isPresent();
    }

    /** What the tie is to bring to this village. */
    public double inflowKw() {
        return tie.follows() ? flowKw : -flowKw;
    }

    /** Whether both of its breakers are closed. */
    public boolean isJoined(Layout layout, Moment now) {
        return layout.breaker(tie.id()).isClosed()
                && terms(now).map(TieOffer.Terms::closed).orElse(true);
    }

    /** The leader closes first, onto the dead line, and the follower then comes into step with that. */
    boolean isWanted(Layout layout, Pace pace, Moment now) {
        if (latest.isEmpty()) {
            return now.isBefore(lapses) && layout.breaker(tie.id()).isClosed();
        }
        boolean inUse = tie.follows()
                ? terms(now).filter(TieOffer.Terms::closed).isPresent()
                : !now.isAtLeast(pace.hurry(IDLE, LEAST_IDLE), busy);
        return inUse && agreedKw(now) > 0;
    }

    /** The most that it is aimed to carry; 0 unless both ends agree. */
    private double agreedKw(Moment now) {
        return isMismatched()
                ? 0
                : MOST_AIMED
                        * Math.min(
                                limitKw,
                                terms(now)
                                        .map(terms -> (double) terms.limitW() / 1000)
                                        .orElse(0.0));
    }

    Deal hearing(TieOffer offer, Id run, Moment now) {
        if (!offer.microgrid().equals(tie.neighbour()) || !offer.tie().equals(tie.id())) {
            return this;
        }
        Moment until = offer.answers()
                .filter(stamp -> stamp.run().equals(run) && stamp.ms() <= now.millis())
                .map(stamp -> new Moment(stamp.ms()).plus(LIFE))
                .orElse(Moment.LONG_AGO);
        boolean newer = latest.map(TieOffer::stamp)
                .filter(held -> held.run().equals(offer.stamp().run())
                        && held.ms() >= offer.stamp().ms())
                .isEmpty();
        // With nothing in force, any offer is worth answering, though it counts for nothing itself.
        boolean counts = now.isBefore(until) && (latest.isEmpty() || !until.isBefore(lapses));
        return newer && (counts || !now.isBefore(lapses))
                ? new Deal(tie, Optional.of(offer), until, limitKw, flowKw, busy, calm, dropped)
                : this;
    }

    Deal allowing(boolean ready, Balance balance, Moment now) {
        double ratedKw = tie.limitKw(balance.site().voltageV());
        Moment lastCalm = Math.abs(balance.layout().breaker(tie.id()).inflowKw()) > OVERLOAD * ratedKw ? calm : now;
        Moment lastDropped = now.isAtLeast(OVERLOAD_FOR, lastCalm) ? now : dropped;
        return new Deal(
                tie,
                latest,
                lapses,
                ready && now.isAtLeast(REST, lastDropped) ? ratedKw : 0,
                flowKw,
                busy,
                lastCalm,
                lastDropped);
    }

    Deal carrying(double kw, Moment now) {
        double mostKw = agreedKw(now);
        double flow = Math.max(-mostKw, Math.min(mostKw, kw));
        return new Deal(
                tie, latest, lapses, limitKw, flow, Math.abs(flow) > WORTH_IT * mostKw ? now : busy, calm, dropped);
    }

    /** The follower's, as far as the tie can carry it. */
    Position theirs(Moment now) {
        return terms(now)
                .filter(terms -> !tie.follows())
                .map(terms -> Position.of(terms.position()).through(agreedKw(now)))
                .orElse(Position.NONE);
    }
}
