package org.jonaki.control.exchange;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.balance.Topology;
import org.jonaki.control.snapshot.TieStatus;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.TieOffer;
import org.jonaki.protocol.time.NetworkTime;

/** What has been agreed with the neighbour over one tie. */
final class TieAgreement {
    /** An offer counts for this long after we sent the offer that it answers, so a late one gains nothing. */
    private static final Duration OFFER_LIFE = Duration.ofSeconds(10);

    private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(5);
    private static final Duration MIN_IDLE_TIMEOUT = Duration.ofMinutes(1);
    private static final Duration OVERLOAD_DELAY = Duration.ofSeconds(20);
    private static final Duration OVERLOAD_REST = Duration.ofMinutes(5);
    private static final double MIN_USEFUL_SHARE = 0.05;
    /** The flow wanders about its target, which therefore stays under the tie's limit. */
    private static final double MAX_TARGET_SHARE = 0.9;

    private static final double OVERLOAD_SHARE = 1.1;

    final Tie tie;
    private final Duration idleTimeout;
    private Optional<TieOffer> latestOffer = Optional.empty();
    private NetworkTime expiresAt;
    /** What this end allows; 0 while it must stay open. */
    private double limitKw;
    /** From the leading end to the following one. */
    private double flowKw;

    private NetworkTime lastUsed = NetworkTime.LONG_AGO;
    private NetworkTime lastWithinLimit;
    private NetworkTime lastOverloadTrip = NetworkTime.LONG_AGO;

    TieAgreement(Tie tie, TimeScale timeScale, NetworkTime now) {
        idleTimeout = timeScale.toRealTime(IDLE_TIMEOUT, MIN_IDLE_TIMEOUT);
        this.tie = tie;
        // A restarted controller gives its neighbour time to answer before it opens a tie that it finds closed.
        expiresAt = now.plus(OFFER_LIFE);
        lastWithinLimit = now;
    }

    void receive(TieOffer offer, Id runId, NetworkTime now) {
        if (!offer.microgrid().equals(tie.neighbour()) || !offer.tie().equals(tie.id())) {
            return;
        }
        NetworkTime until = offer.answers()
                .filter(stamp -> stamp.run().equals(runId) && stamp.ms() <= now.millis())
                .map(stamp -> new NetworkTime(stamp.ms()).plus(OFFER_LIFE))
                .orElse(NetworkTime.LONG_AGO);
        TieOffer.Stamp sent = offer.stamp();
        boolean old = latestOffer
                .map(TieOffer::stamp)
                .filter(held -> held.run().equals(sent.run()) && held.ms() >= sent.ms())
                .isPresent();
        boolean counts = now.isBefore(until) && (latestOffer.isEmpty() || !until.isBefore(expiresAt));
        // With nothing in force, any offer is worth answering, even one that has expired.
        if (!old && (counts || !now.isBefore(expiresAt))) {
            latestOffer = Optional.of(offer);
            expiresAt = until;
        }
    }

    /** Allows the tie's rating, unless it cannot be used or is resting after an overload. */
    void updateLimit(boolean usable, PowerBalance balance, NetworkTime now) {
        double ratedKw = tie.limitKw(balance.site().voltageV());
        boolean overloaded = Math.abs(balance.topology().breaker(tie.id()).inflowKw()) > OVERLOAD_SHARE * ratedKw;
        lastWithinLimit = overloaded ? lastWithinLimit : now;
        lastOverloadTrip = now.isAtLeastAfter(OVERLOAD_DELAY, lastWithinLimit) ? now : lastOverloadTrip;
        limitKw = usable && now.isAtLeastAfter(OVERLOAD_REST, lastOverloadTrip) ? ratedKw : 0;
    }

    /** Takes the leader's award, but no more than this village offered to take or give. */
    void acceptAward(TradePosition offered, NetworkTime now) {
        double awardKw = terms(now).map(terms -> (double) terms.flowW() / 1000).orElse(0.0);
        double maxOutKw = -offered.surplusKw() - offered.aidKw();
        setFlow(Math.max(maxOutKw, Math.min(offered.needKw() + offered.roomKw(), awardKw)), now);
    }

    void setFlow(double kw, NetworkTime now) {
        double maxKw = maxTargetKw(now);
        flowKw = Math.max(-maxKw, Math.min(maxKw, kw));
        lastUsed = Math.abs(flowKw) > MIN_USEFUL_SHARE * maxKw ? now : lastUsed;
    }

    /** What the tie is to bring to this village. */
    double inflowKw() {
        return tie.follows() ? flowKw : -flowKw;
    }

    /** Whether the breakers at both ends are closed. */
    boolean isJoined(Topology topology, NetworkTime now) {
        return topology.breaker(tie.id()).isClosed()
                && terms(now).map(TieOffer.Terms::closed).orElse(true);
    }

    /** The leader closes first, onto the dead line, and the follower then synchronises to that. */
    boolean shouldBeClosed(Topology topology, NetworkTime now) {
        if (latestOffer.isEmpty()) {
            return now.isBefore(expiresAt) && topology.breaker(tie.id()).isClosed();
        }
        boolean inUse = tie.follows()
                ? terms(now).filter(TieOffer.Terms::closed).isPresent()
                : !now.isAtLeastAfter(idleTimeout, lastUsed);
        return inUse && maxTargetKw(now) > 0;
    }

    /** What a following neighbour could take or give, as far as the tie can carry it. */
    TradePosition followerPosition(NetworkTime now) {
        return terms(now)
                .filter(terms -> !tie.follows())
                .map(terms -> TradePosition.of(terms.position()).limitedTo(maxTargetKw(now)))
                .orElse(TradePosition.NONE);
    }

    TieOffer offer(PowerBalance balance, TradePosition own, TieOffer.Stamp stamp) {
        boolean closed = balance.topology().breaker(tie.id()).isClosed();
        TieOffer.Position position = (tie.follows() ? own : TradePosition.NONE).toMessage();
        var terms = new TieOffer.Terms(
                tie.follows(), closed, Math.round(1000 * limitKw), Math.round(1000 * flowKw), position);
        return new TieOffer(balance.site().id(), tie.id(), stamp, latestOffer.map(TieOffer::stamp), terms);
    }

    TieStatus status(Topology topology, NetworkTime now) {
        return new TieStatus(
                tie, inflowKw(), isJoined(topology, now), terms(now).isPresent(), isMismatched());
    }

    private Optional<TieOffer.Terms> terms(NetworkTime now) {
        return latestOffer.filter(offer -> now.isBefore(expiresAt)).map(TieOffer::terms);
    }

    private boolean isMismatched() {
        return latestOffer.isPresent() && latestOffer.get().terms().follows() == tie.follows();
    }

    /** 0 unless both ends agree. */
    private double maxTargetKw(NetworkTime now) {
        double theirLimitKw =
                terms(now).map(terms -> (double) terms.limitW() / 1000).orElse(0.0);
        return isMismatched() ? 0 : MAX_TARGET_SHARE * Math.min(limitKw, theirLimitKw);
    }
}
