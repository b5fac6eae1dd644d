package org.jonaki.control.genset;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Optional;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.operator.Action;
import org.jonaki.control.operator.Directives;
import org.jonaki.control.operator.Request;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Chp;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.time.Moment;

/** Adds to what dispatch wants of the gensets all that it knows nothing of: wear, heat, tests, and the operator's word. */
public record Roster(Balance balance, Gensets gensets, Logbook logbook, Directives directives, Instant time) {
    /** A running genset gives way to a like one only when it is this far ahead of it. */
    private static final Duration LONGEST_LEAD = Duration.ofHours(12);

    /** Tests are run while someone is about. */
    private static final int TESTS_FROM = 9;

    private static final int TESTS_UNTIL = 15;
    private static final double TEST_LOADING = 0.6;

    public Commitment complete(Commitment dispatched, Moment now) {
        Commitment roster = evenedOut(dispatched, now);
        for (GensetSequence one : gensets.all()) {
            Genset genset = one.genset();
            Optional<Request> byHand = directives.on(genset.id(), Action.RUN);
            if (byHand.isPresent()) {
                roster = roster.and(
                        genset,
                        byHand.get().kw().orElse(genset.ratedKw()),
                        genset.id() + " on: by an operator's order");
            } else if (genset.chp().isPresent()) {
                roster = tracking(genset, genset.chp().get(), roster);
            } else if (!roster.kw().containsKey(genset) && isToBeTested(one) && one.isAvailable(now)) {
                roster = roster.and(genset, TEST_LOADING * genset.ratedKw(), genset.id() + " on: a test run");
            }
        }
        return roster;
    }

    /** Of gensets that are alike, those with the fewest hours run, and one that is low on fuel last. */
    private Commitment evenedOut(Commitment dispatched, Moment now) {
        if (gensets.all().size() < 2) {
            return dispatched;
        }
        var waiting = new ArrayList<>(gensets.all().stream()
                .filter(one -> one.isAvailable(now))
                .sorted(Comparator.comparing((GensetSequence one) -> Gensets.isLowOnFuel(one.genset(), balance))
                        .thenComparing(this::wear))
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
                : new Commitment(
                        kw,
                        dispatched.gridKw(),
                        () -> dispatched.reason().get() + "; a like genset with fewer hours stands in");
    }

    private Duration wear(GensetSequence one) {
        return logbook.of(one.genset())
                .run()
                .minus(one.phase() == GensetSequence.Phase.RESTING ? Duration.ZERO : LONGEST_LEAD);
    }

    /** It runs for as long as the demand that it tracks is worth its minimum load. Dispatch may still want it for more. */
    private Commitment tracking(Genset genset, Chp chp, Commitment roster) {
        double heatKw = directives
                .on(genset.id(), Action.HEAT)
                .map(order -> order.kw().orElse(0))
                .orElseGet(() -> chp.heatKwAt(time, balance.site().timezone()));
        double trackedKw = chp.track() == Chp.Track.THERMAL ? heatKw / chp.heatPerKwh() : balance.netKw();
        if (trackedKw <= 0 || trackedKw < genset.minKw()) {
            return roster;
        }
        return roster.and(
                genset,
                Math.min(genset.ratedKw(), trackedKw),
                genset.id() + " on: it tracks the " + Spelling.word(chp.track()) + " demand");
    }

    private boolean isToBeTested(GensetSequence one) {
        if (!logbook.isTestDue(one.genset())) {
            return false;
        }
        int hour = time.atZone(balance.site().timezone()).getHour();
        return one.phase() != GensetSequence.Phase.RESTING || (hour >= TESTS_FROM && hour < TESTS_UNTIL);
    }
}
