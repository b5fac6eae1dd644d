package org.jonaki.simulator.plant;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;

/** What flows into a short circuit. Each bus with sources feeds it as far as they and the lines between allow. */
final class ShortCircuit {
    /** What it takes to open a house's own breaker at once. */
    private static final double HOUSE_TRIP_KVA = 20;
    /** A feeder's breaker opens at once at this many times its rating. */
    static final double TRIP_RATIO = 3;

    private final Map<PowerLine, FaultCurrent> currents = new LinkedHashMap<>();
    private double totalKva;

    /** {@code hops} counts the lines between this one and the fault. */
    private record FaultCurrent(PowerLine line, int hops, double kva) {
        FaultCurrent plus(FaultCurrent other) {
            return new FaultCurrent(line, hops, kva + other.kva);
        }
    }

    ShortCircuit(Busbar faultedBus, List<PowerLine> lines, List<GridFormingSource> sources) {
        var tree = new RadialLoadFlow(faultedBus, lines);
        for (Busbar bus : tree.buses()) {
            List<PowerLine> path = tree.pathTo(bus);
            double impedance = path.stream()
                    .map(line -> line.impedance)
                    .reduce(Complex.ZERO, Complex::add)
                    .abs();
            double sourcesKva = sources.stream()
                    .filter(forming -> forming.bus().equals(bus))
                    .mapToDouble(source -> source.faultKva)
                    .sum();
            double kva = Math.min(1 / impedance, sourcesKva);
            totalKva += kva;
            for (int i = 0; i < path.size(); i++) {
                currents.merge(
                        path.get(i), new FaultCurrent(path.get(i), path.size() - 1 - i, kva), FaultCurrent::plus);
            }
        }
    }

    boolean tripsHouseBreaker() {
        return totalKva >= HOUSE_TRIP_KVA;
    }

    /** Of the breakers that see enough current, the nearest to the fault. */
    Optional<PowerLine> firstToTrip() {
        return currents.values().stream()
                .filter(current -> current.kva() >= TRIP_RATIO * current.line().ratedKva())
                .min(Comparator.comparingInt(FaultCurrent::hops))
                .map(FaultCurrent::line);
    }
}
