package org.jonaki.optimizer;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jonaki.model.site.Genset;
import org.jonaki.optimizer.plant.DispatchModel;

/**
 * Makes one fuel last until its next refill, or through the plan if none is known. Fuel left is not a state of the
 * programme, which would multiply its size. The fuel's price is raised instead, until the plan burns no more than
 * its ration.
 */
record FuelRation(String fuel, List<Genset> gensets, double rationL, Instant until) {
    private static final int BISECTION_STEPS = 7;
    private static final double MIN_RELATIVE_SURCHARGE = 0.1;

    /** A ration for each fuel whose available gensets all report what they have left. */
    static List<FuelRation> allIn(DispatchModel plant, Situation now, PlanIntervals stages) {
        Map<String, List<Genset>> byFuel = plant.gensets().stream()
                .filter(genset -> !plant.isOut(genset.id(), now.time()))
                .collect(Collectors.groupingBy(genset -> genset.fuel().name()));
        return byFuel.values().stream()
                .filter(gensets ->
                        gensets.stream().allMatch(genset -> now.fuelL().containsKey(genset.id())))
                .map(gensets -> of(gensets, plant, now, stages))
                .sorted(Comparator.comparing(FuelRation::fuel))
                .toList();
    }

    private static FuelRation of(List<Genset> gensets, DispatchModel plant, Situation now, PlanIntervals stages) {
        Instant refill = gensets.stream()
                .map(genset -> plant.refillAfter(genset, now.time()))
                .filter(Instant.MAX::isAfter)
                .min(Comparator.naturalOrder())
                .orElse(stages.end());
        double leftL = gensets.stream()
                .mapToDouble(genset -> now.fuelL().getOrDefault(genset.id(), 0.0))
                .sum();
        double plannedPart = (double) Duration.between(now.time(), stages.end()).toNanos()
                / Duration.between(now.time(), refill).toNanos();
        return new FuelRation(gensets.get(0).fuel().name(), gensets, leftL * Math.min(1, plannedPart), refill);
    }

    /** The horizon itself if it keeps to the ration, or else one with the least surcharge that does. */
    SolvedHorizon enforce(SolvedHorizon horizon, Situation now, Function<DispatchModel, SolvedHorizon> solver) {
        if (plannedFuelL(horizon, now) <= rationL) {
            return horizon;
        }
        DispatchModel plant = horizon.plant();
        Genset genset = gensets.get(0);
        double kwhPerL = genset.ratedKw() / Math.max(genset.fuelLPerH(genset.ratedKw()), Double.MIN_NORMAL);
        double lowPerL = MIN_RELATIVE_SURCHARGE * plant.highestCostPerKwh() * kwhPerL;
        // Fuel must stay worth less than the most important load, or it would be saved for nothing.
        double highPerL = 0.75 * plant.loads().get(0).valuePerKwh() * kwhPerL;
        for (int i = 0; i < BISECTION_STEPS; i++) {
            double perL = Math.sqrt(lowPerL * highPerL);
            if (plannedFuelL(solver.apply(plant.withFuelSurcharge(fuel, perL, until)), now) <= rationL) {
                highPerL = perL;
            } else {
                lowPerL = perL;
            }
        }
        return solver.apply(plant.withFuelSurcharge(fuel, highPerL, until));
    }

    /** What the expected path would burn before the refill, if the tanks did not run dry. */
    private double plannedFuelL(SolvedHorizon horizon, Situation now) {
        Situation withUnlimitedFuel = now;
        for (Genset genset : gensets) {
            withUnlimitedFuel = withUnlimitedFuel.withFuel(genset.id(), Double.MAX_VALUE);
        }
        return horizon.path(withUnlimitedFuel)
                .takeWhile(choice -> choice.start().isBefore(until))
                .flatMapToDouble(choice -> gensets.stream().mapToDouble(choice::fuelL))
                .sum();
    }
}
