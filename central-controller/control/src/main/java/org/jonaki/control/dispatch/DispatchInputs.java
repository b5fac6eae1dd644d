package org.jonaki.control.dispatch;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jonaki.control.balance.ExternalSupply;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.genset.GensetGroup;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.control.shedding.DemandEstimate;
import org.jonaki.control.snapshot.GensetPhase;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Grid;
import org.jonaki.optimizer.Situation;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.time.NetworkTime;

/**
 * What dispatch is shown at one step.
 *
 * @param demand empty while it cannot be told
 * @param curtailedShare the share of its rating to which PV is held, if any
 * @param time by the wall clock, which only forecasts and timetables go by
 */
public record DispatchInputs(
        PowerBalance balance,
        GensetGroup gensets,
        ExternalSupply external,
        Optional<DemandEstimate> demand,
        OptionalDouble curtailedShare,
        Instant time) {
    private static final Duration NEARLY_RESTED = Duration.ofMinutes(5);
    private static final double TAPER_FROM_SOC = 0.9;
    private static final double EFFECTIVELY_FULL_SOC = 0.97;

    /** A battery, a grid or a running genset that does not answer hides its part. */
    boolean isLoadFullyMeasured() {
        return balance.isReadable() && !gensets.isRunningGensetUnreported();
    }

    /** The same in the optimiser's terms. */
    Situation situation(DemandEstimate wanted, double sunKw, NetworkTime plantNow) {
        // What neighbours give is as free as the sun, and no more certain to last.
        Situation situation = Situation.at(
                        time, storedKwh(), wanted.totalKw(), sunKw + Math.max(0, external.neighboursKw()))
                .withShares(shares(wanted));
        for (Grid grid : balance.site().sources(Grid.class)) {
            situation = external.grids().contains(grid) ? situation : situation.withUnavailable(grid.id());
        }
        for (GensetSequence one : gensets.all()) {
            Id id = one.genset().id();
            Duration lasted = one.timeInPhase(plantNow);
            situation = one.phase() == GensetPhase.RESTING
                    ? situation.withResting(id, restSoFar(one.genset(), lasted))
                    : situation.withRunning(id, lasted);
            situation = one.isOutOfService(plantNow) ? situation.withUnavailable(id) : situation;
        }
        for (SourceStatus<Genset> seen : balance.gensets()) {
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
        List<SourceStatus<Battery>> sound = balance.storage().batteries();
        return balance.batteries().stream()
                .mapToDouble(seen -> seen.source().capacityKwh()
                        * (sound.contains(seen)
                                ? planningSoc(seen.soc().orElseThrow())
                                : seen.source().minSoc()))
                .sum();
    }

    /** Charging tapers off short of full, and a plan would shed loads all afternoon for room that cannot be filled. */
    private static double planningSoc(double soc) {
        return soc <= TAPER_FROM_SOC
                ? soc
                : Math.min(
                        1,
                        TAPER_FROM_SOC
                                + (soc - TAPER_FROM_SOC)
                                        * (1 - TAPER_FROM_SOC)
                                        / (EFFECTIVELY_FULL_SOC - TAPER_FROM_SOC));
    }

    private Map<Id, Double> shares(DemandEstimate wanted) {
        List<Id> categories = balance.site().categoryIds();
        return IntStream.range(0, categories.size()).boxed().collect(Collectors.toMap(categories::get, wanted::kwOf));
    }
}
