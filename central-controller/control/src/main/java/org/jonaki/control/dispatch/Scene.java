package org.jonaki.control.dispatch;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.balance.Exchange;
import org.jonaki.control.balance.Seen;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.control.genset.Gensets;
import org.jonaki.control.shedding.Demand;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Grid;
import org.jonaki.optimizer.Situation;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.time.Moment;

/**
 * What dispatch is shown at one step.
 *
 * @param demand empty while it cannot be told
 * @param pvShare the share of its rating to which PV is held, if any
 * @param time by the wall clock, which only forecasts and timetables go by
 */
public record Scene(
        Balance balance,
        Gensets gensets,
        Exchange exchange,
        Optional<Demand> demand,
        OptionalDouble pvShare,
        Instant time) {
    private static final Duration NEARLY_RESTED = Duration.ofMinutes(5);
    private static final double TAPER_FROM = 0.9;
    private static final double AS_FULL = 0.97;

    /** A battery, a grid or a running genset that does not answer hides its part. */
    boolean showsTheWholeLoad() {
        return balance.isReadable() && !gensets.aRunningOneIsSilent();
    }

    /** The same in the optimiser's terms. */
    Situation situation(Demand wanted, double sunKw, Moment plantNow) {
        // What neighbours give is as free as the sun, and no more certain to last.
        Situation situation = Situation.at(
                        time, storedKwh(), wanted.totalKw(), sunKw + Math.max(0, exchange.neighboursKw()))
                .withShares(shares(wanted));
        for (Grid grid : balance.site().sources(Grid.class)) {
            situation = exchange.grids().contains(grid) ? situation : situation.withUnavailable(grid.id());
        }
        for (GensetSequence one : gensets.all()) {
            Id id = one.genset().id();
            Duration lasted = one.lasted(plantNow);
            situation = one.phase() == GensetSequence.Phase.RESTING
                    ? situation.withResting(id, restSoFar(one.genset(), lasted))
                    : situation.withRunning(id, lasted);
            situation = one.isOutOfService(plantNow) ? situation.withUnavailable(id) : situation;
        }
        for (Seen<Genset> seen : balance.gensets()) {
            OptionalDouble level = seen.readings().valid(Quantity.FUEL_LEVEL);
            if (level.isPresent() && seen.source().tank().isPresent()) {
                situation = situation.withFuel(
                        seen.id(),
                        level.getAsDouble() * seen.source().tank().get().capacityL());
            }
        }
        return situation;
    }

    /**
     * A plan decides for a quarter of an hour at a time, and would shed for all of it for want of a genset that is
     * minutes from rested. The genset's sequence sees the rest through.
     */
    private static Duration restSoFar(Genset genset, Duration lasted) {
        Duration left = genset.minRest().minus(lasted);
        return left.isNegative() || left.compareTo(NEARLY_RESTED) > 0 ? lasted : genset.minRest();
    }

    /** A battery that cannot be counted on is taken to be at its floor. */
    private double storedKwh() {
        List<Seen<Battery>> sound = balance.storage().batteries();
        return balance.batteries().stream()
                .mapToDouble(seen -> seen.source().capacityKwh()
                        * (sound.contains(seen)
                                ? toppedUp(seen.soc().orElseThrow())
                                : seen.source().minSoc()))
                .sum();
    }

    /** Charging tapers off short of full, and a plan would shed loads all afternoon for room that cannot be filled. */
    private static double toppedUp(double soc) {
        return soc <= TAPER_FROM
                ? soc
                : Math.min(1, TAPER_FROM + (soc - TAPER_FROM) * (1 - TAPER_FROM) / (AS_FULL - TAPER_FROM));
    }

    private Map<Id, Double> shares(Demand wanted) {
        List<Id> categories = balance.site().categoryIds();
        return IntStream.range(0, categories.size()).boxed().collect(Collectors.toMap(categories::get, wanted::kwOf));
    }
}
