package org.jonaki.control.genset;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Optional;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.model.site.Chp;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.time.PlantTime;

/** Adds to dispatch's proposal the duties that it knows nothing of: even wear, heat, test runs and operators' orders. */
public record GensetRotation(PowerBalance balance, GensetGroup gensets, StandingOrders orders, Instant time) {
    /** A running genset gives way to an equal one only when it has this many more hours. */
    private static final Duration MAX_HOURS_LEAD = Duration.ofHours(12);

    /** Tests are run while someone is there to watch. */
    private static final int TESTS_FROM_HOUR = 9;

    private static final int TESTS_UNTIL_HOUR = 15;
    private static final double TEST_LOADING = 0.6;

    public UnitCommitment complete(UnitCommitment dispatched, PlantTime now) {
        UnitCommitment commitment = equaliseRunHours(dispatched, now);
        for (GensetSequence one : gensets.all()) {
            Genset genset = one.genset();
            Optional<OperatorRequest> runOrder = orders.find(genset.id(), OperatorAction.RUN);
            if (runOrder.isPresent()) {
                commitment = commitment.with(
                        genset, runOrder.get().kw().orElse(genset.ratedKw()), CodedText.of("reason.by-order"));
            } else if (genset.chp().isPresent()) {
                commitment = trackChpDemand(genset, genset.chp().get(), commitment);
            } else if (!commitment.has(genset) && isToBeTested(one) && one.isAvailable(now)) {
                commitment = commitment.with(genset, TEST_LOADING * genset.ratedKw(), CodedText.of("reason.test-run"));
            }
        }
        return commitment;
    }

    /** Among equal gensets, it picks those with the fewest hours, and one that is low on fuel last. */
    private UnitCommitment equaliseRunHours(UnitCommitment dispatched, PlantTime now) {
        if (gensets.all().size() < 2) {
            return dispatched;
        }
        var waiting = new ArrayList<>(gensets.all().stream()
                .filter(one -> one.isAvailable(now))
                .sorted(Comparator.comparing(GensetSequence::isLowOnFuel).thenComparing(this::effectiveRunTime))
                .map(GensetSequence::genset)
                .toList());
        var kw = new HashMap<Genset, Double>();
        for (GensetSequence one : gensets.all()) {
            Double wantedKw = dispatched.kw().get(one.genset());
            if (wantedKw != null) {
                Genset chosen = waiting.stream()
                        .filter(one.genset()::isLike)
                        .findFirst()
                        .orElse(one.genset());
                waiting.remove(chosen);
                kw.putIfAbsent(chosen, wantedKw);
            }
        }
        return kw.keySet().equals(dispatched.kw().keySet())
                ? dispatched
                : new UnitCommitment(
                        kw,
                        dispatched.gridKw(),
                        () -> CodedText.of("common.both", dispatched.reason().get(), CodedText.of("reason.stands-in")));
    }

    private Duration effectiveRunTime(GensetSequence one) {
        return one.counters().run().minus(one.isResting() ? Duration.ZERO : MAX_HOURS_LEAD);
    }

    /** It runs for as long as the demand that it tracks is worth its minimum load. Dispatch may still want it for more. */
    private UnitCommitment trackChpDemand(Genset genset, Chp chp, UnitCommitment commitment) {
        double heatKw = orders.find(genset.id(), OperatorAction.HEAT)
                .map(order -> order.kw().orElse(0))
                .orElseGet(() -> chp.heatKwAt(time, balance.site().timezone()));
        double trackedKw = chp.track() == Chp.Track.THERMAL ? heatKw / chp.heatPerKwh() : balance.netKw();
        if (trackedKw <= 0 || trackedKw < genset.minKw()) {
            return commitment;
        }
        return commitment.with(
                genset, Math.min(genset.ratedKw(), trackedKw), CodedText.of("reason.tracks", chp.track()));
    }

    private boolean isToBeTested(GensetSequence one) {
        if (!one.isTestDue()) {
            return false;
        }
        int hour = time.atZone(balance.site().timezone()).getHour();
        return !one.isResting() || (hour >= TESTS_FROM_HOUR && hour < TESTS_UNTIL_HOUR);
    }
}
