package org.jonaki.control.genset;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.balance.Exchange;
import org.jonaki.control.balance.Storage;
import org.jonaki.control.fleet.Pace;
import org.jonaki.protocol.time.Moment;

/**
 * Has the last word on how many gensets run. Dispatch thinks in costs and in steps of many minutes; this looks only at
 * whether the next few minutes are covered, and adds gensets until they are.
 */
public final class Safeguard {
    /** The battery must hold out for a start, with time to spare. */
    private static final Duration LEAD = Duration.ofMinutes(3);

    /** A running genset is let go only with this much more in hand, or it would be wanted again at once. */
    private static final double LET_GO_MARGIN = 1.15;

    private final Balance balance;
    private final double netKw;
    private final boolean heldUp;
    private final Duration rideThrough;
    private final Duration lead;

    /** {@code goingKw} is drawn by the loads that dispatch is about to shed. */
    public Safeguard(Balance balance, double goingKw, Exchange exchange, Duration rideThrough, Pace pace) {
        this.balance = balance;
        this.netKw = balance.netKw() - goingKw - exchange.firmKw() + exchange.owedKw();
        this.heldUp = exchange.firmKw() > 0;
        this.rideThrough = rideThrough;
        this.lead = LEAD.plus(pace.reaction());
    }

    /**
     * Returns the commitment with any gensets added that it lacks.
     *
     * @param toRestoreKw the power that it would take to bring back the next shed category; zero if none waits
     */
    public Commitment check(Commitment proposed, Gensets gensets, double toRestoreKw, Moment now) {
        List<GensetSequence> available = gensets.all().stream()
                .filter(one -> one.isAvailable(now))
                .sorted(Comparator.comparing(GensetSequence::phase).reversed())
                .toList();
        Commitment checked =
                proposed.among(available.stream().map(GensetSequence::genset).toList());
        for (GensetSequence next : available) {
            if (!checked.kw().containsKey(next.genset())) {
                Optional<String> need = need(next, coverKw(next, checked, available), toRestoreKw);
                checked = need.isPresent()
                        ? checked.and(
                                next.genset(),
                                next.genset().ratedKw(),
                                next.genset().id() + " on: " + need.get())
                        : checked;
            }
        }
        return checked;
    }

    /** One that carries load is let go only for others that already do, so that a change of gensets leaves no gap. */
    private static double coverKw(GensetSequence candidate, Commitment others, List<GensetSequence> available) {
        return available.stream()
                .filter(one -> others.kw().containsKey(one.genset()) && (one.isFirm() || !candidate.isFirm()))
                .mapToDouble(one -> one.genset().ratedKw())
                .sum();
    }

    private Optional<String> need(GensetSequence candidate, double othersKw, double toRestoreKw) {
        Storage storage = balance.storage();
        boolean running = candidate.phase() != GensetSequence.Phase.RESTING;
        double leftKw = netKw + (running ? LET_GO_MARGIN - 1 : 0) * Math.max(0, netKw) - othersKw;
        Duration gap = running ? candidate.genset().minRest().plus(lead.multipliedBy(2)) : lead;
        if (othersKw == 0 && ((storage.batteries().isEmpty() && !heldUp) || balance.isBlackout())) {
            return Optional.of("no battery is holding the grid up");
        }
        if (leftKw > storage.peakKw()) {
            return Optional.of("the load is more than the other sources can give");
        }
        if (leftKw + balance.site().dispatch().reserve() * balance.demandKw() > storage.peakKw()) {
            return Optional.of("the other sources have too little in reserve");
        }
        if (leftKw > storage.sustainsKw(gap)) {
            return Optional.of("the battery is near its floor");
        }
        if (toRestoreKw > 0 && leftKw + toRestoreKw > storage.sustainsKw(rideThrough)) {
            return Optional.of("loads are waiting to come back");
        }
        return Optional.empty();
    }
}
