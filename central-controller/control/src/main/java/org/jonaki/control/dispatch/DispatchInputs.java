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
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.ImportConnection;
import org.jonaki.optimizer.Situation;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.time.PlantTime;

/**
 * What dispatch is shown in one cycle.
 *
 * @param demand empty while it cannot be estimated
 * @param curtailedShare the share of their ratings to which renewables are held, if any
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

    /** These inputs in the optimiser's terms. */
    Situation situation(DemandEstimate wanted, double renewableKw, PlantTime plantNow) {
        // What neighbours give is as free as the sun, and no more certain to last.
        Situation situation = Situation.at(
                        time, storedKwh(), wanted.totalKw(), renewableKw + Math.max(0, external.neighboursKw()))
                .withShares(shares(wanted));
        for (ImportConnection grid : balance.site().importConnections()) {
            situation = external.grids().contains(grid) ? situation : situation.withUnavailable(grid.id());
        }
        for (GensetSequence one : gensets.all()) {
            Id id = one.genset().id();
            Duration inPhase = one.timeInPhase(plantNow);
            situation = one.isResting()
                    ? situation.withResting(id, restSoFar(one.genset(), inPhase))
                    : situation.withRunning(id, inPhase);
            situation = one.isOutOfService(plantNow) ? situation.withUnavailable(id) : situation;
        }
        for (SourceStatus<Genset> one : balance.gensets()) {
            OptionalDouble level = one.readings().valid(Quantity.FUEL_LEVEL);
            if (level.isPresent() && one.source().tank().isPresent()) {
                situation = situation.withFuel(
                        one.id(),
                        level.getAsDouble() * one.source().tank().get().capacityL());
            }
        }
        return situation;
    }

    /**
     * A plan decides for a quarter of an hour at a time, and would shed for all of it if a genset had a few
     * minutes of rest left. So the plan is told that the rest is over, and the genset's sequence waits it out.
     */
    private static Duration restSoFar(Genset genset, Duration inPhase) {
        Duration left = genset.minRest().minus(inPhase);
        return left.isNegative() || left.compareTo(NEARLY_RESTED) > 0 ? inPhase : genset.minRest();
    }

    /** A battery that cannot be counted on is taken to be at its floor. */
    private double storedKwh() {

        return balance.batteries().stream()
                .mapToDouble(one -> one.source().capacityKwh()
                        * (one.isUsableStorage()
                                ? planningSoc(one.soc().orElseThrow())
                                : one.source().minSoc()))
                .sum();
    }

    /** Charging tapers off short of full, and a plan would shed loads all afternoon for room that cannot be filled. */
    private static double planningSoc(double soc) {
        double intoTaper = (soc - TAPER_FROM_SOC) * (1 - TAPER_FROM_SOC) / (EFFECTIVELY_FULL_SOC - TAPER_FROM_SOC);
        return soc <= TAPER_FROM_SOC ? soc : Math.min(1, TAPER_FROM_SOC + intoTaper);
    }

    private Map<Id, Double> shares(DemandEstimate wanted) {
        List<Id> categories = balance.site().categoryIds();
        return IntStream.range(0, categories.size()).boxed().collect(Collectors.toMap(categories::get, wanted::kwOf));
    }
}
