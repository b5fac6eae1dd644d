package org.jonaki.control.exchange;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.balance.Topology;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.TieOffer;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Where things stand with the neighbour over one tie.
 *
 * @param latestOffer its last offer, of any age
 * @param expiresAt when that stops counting
 * @param limitKw that this end allows; 0 while it must stay open
 * @param flowKw from the leading end to the following one
 * @param lastUsed when that was last worth the tie's being closed
 * @param lastWithinLimit when it last carried no more than it may
 * @param lastOverloadTrip when it was last opened for carrying more
 */
public record TieAgreement(
        Tie tie,
        Optional<TieOffer> latestOffer,
        NetworkTime expiresAt,
        double limitKw,
        double flowKw,
        NetworkTime lastUsed,
        NetworkTime lastWithinLimit,
        NetworkTime lastOverloadTrip) {
    /** From the sending of our offer that the neighbour's answers, so that a late one gains nothing. */
    private static final Duration OFFER_LIFE = Duration.ofSeconds(10);

    private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(5);
    private static final Duration MIN_IDLE_TIMEOUT = Duration.ofMinutes(1);
    private static final Duration OVERLOAD_DELAY = Duration.ofSeconds(20);
    private static final Duration OVERLOAD_REST = Duration.ofMinutes(5);

    /** Shares of its limit. The flow wanders about its aim, which therefore stays under the limit. */
    private static final double MIN_USEFUL_SHARE = 0.05;

    private static final double MAX_TARGET_SHARE = 0.9;
    private static final double OVERLOAD_SHARE = 1.1;

    /** A restarted controller gives its neighbour time to answer before it opens a tie that it finds closed. */
    static TieAgreement none(Tie tie, NetworkTime now) {
        return new TieAgreement(
                tie, Optional.empty(), now.plus(OFFER_LIFE), 0, 0, NetworkTime.LONG_AGO, now, NetworkTime.LONG_AGO);
    }

    public Optional<TieOffer.Terms> terms(NetworkTime now) {
        return latestOffer.filter(offer -> now.isBefore(expiresAt)).map(TieOffer::terms);
    }

    /** Whether the two site files disagree on which end follows. */
    public boolean isMismatched() {
        return latestOffer
                .filter(offer -> offer.terms().follows() == tie.follows())
                .isPresent();
    }

    /** What the tie is to bring to this village. */
    public double inflowKw() {
        return tie.follows() ? flowKw : -flowKw;
    }

    /** Whether both of its breakers are closed. */
    public boolean isJoined(Topology topology, NetworkTime now) {
        return topology.breaker(tie.id()).isClosed()
                && terms(now).map(TieOffer.Terms::closed).orElse(true);
    }

    /** The leader closes first, onto the dead line, and the follower then comes into step with that. */
    boolean isWanted(Topology topology, TimeScale timeScale, NetworkTime now) {
        if (latestOffer.isEmpty()) {
            return now.isBefore(expiresAt) && topology.breaker(tie.id()).isClosed();
        }
        boolean inUse = tie.follows()
                ? terms(now).filter(TieOffer.Terms::closed).isPresent()
                : !now.isAtLeastAfter(timeScale.toRealTime(IDLE_TIMEOUT, MIN_IDLE_TIMEOUT), lastUsed);
        return inUse && agreedKw(now) > 0;
    }

    /** The most that it is aimed to carry; 0 unless both ends agree. */
    private double agreedKw(NetworkTime now) {
        return isMismatched()
                ? 0
                : MAX_TARGET_SHARE
                        * Math.min(
                                limitKw,
                                terms(now)
                                        .map(terms -> (double) terms.limitW() / 1000)
                                        .orElse(0.0));
    }

    TieAgreement receive(TieOffer offer, Id run, NetworkTime now) {
        if (!offer.microgrid().equals(tie.neighbour()) || !offer.tie().equals(tie.id())) {
            return this;
        }
        NetworkTime until = offer.answers()
                .filter(stamp -> stamp.run().equals(run) && stamp.ms() <= now.millis())
                .map(stamp -> new NetworkTime(stamp.ms()).plus(OFFER_LIFE))
                .orElse(NetworkTime.LONG_AGO);
        boolean newer = latestOffer
                .map(TieOffer::stamp)
                .filter(held -> held.run().equals(offer.stamp().run())
                        && held.ms() >= offer.stamp().ms())
                .isEmpty();
        // With nothing in force, any offer is worth answering, though it counts for nothing itself.
        boolean counts = now.isBefore(until) && (latestOffer.isEmpty() || !until.isBefore(expiresAt));
        return newer && (counts || !now.isBefore(expiresAt))
                ? new TieAgreement(
                        tie, Optional.of(offer), until, limitKw, flowKw, lastUsed, lastWithinLimit, lastOverloadTrip)
                : this;
    }

    TieAgreement withLimit(boolean ready, PowerBalance balance, NetworkTime now) {
        double ratedKw = tie.limitKw(balance.site().voltageV());
        NetworkTime withinLimitAt =
                Math.abs(balance.topology().breaker(tie.id()).inflowKw()) > OVERLOAD_SHARE * ratedKw
                        ? lastWithinLimit
                        : now;
        NetworkTime trippedAt = now.isAtLeastAfter(OVERLOAD_DELAY, withinLimitAt) ? now : lastOverloadTrip;
        return new TieAgreement(
                tie,
                latestOffer,
                expiresAt,
                ready && now.isAtLeastAfter(OVERLOAD_REST, trippedAt) ? ratedKw : 0,
                flowKw,
                lastUsed,
                withinLimitAt,
                trippedAt);
    }

    TieAgreement withFlow(double kw, NetworkTime now) {
        double maxKw = agreedKw(now);
        double flow = Math.max(-maxKw, Math.min(maxKw, kw));
        return new TieAgreement(
                tie,
                latestOffer,
                expiresAt,
                limitKw,
                flow,
                Math.abs(flow) > MIN_USEFUL_SHARE * maxKw ? now : lastUsed,
                lastWithinLimit,
                lastOverloadTrip);
    }

    /** The follower's, as far as the tie can carry it. */
    TradePosition followerPosition(NetworkTime now) {
        return terms(now)
                .filter(terms -> !tie.follows())
                .map(terms -> TradePosition.of(terms.position()).limitedTo(agreedKw(now)))
                .orElse(TradePosition.NONE);
    }
}
