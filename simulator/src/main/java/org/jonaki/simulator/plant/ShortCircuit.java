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

    private final Map<Line, Flow> flows = new LinkedHashMap<>();
    private double totalKva;

    /** {@code hops} counts the lines between this one and the fault. */
    private record Flow(Line line, int hops, double kva) {
        Flow plus(Flow other) {
            return new Flow(line, hops, kva + other.kva);
        }
    }

    ShortCircuit(Bus at, List<Line> lines, List<Former> formers) {
        var tree = new Tree(at, lines);
        for (Bus bus : tree.buses()) {
            List<Line> path = tree.pathTo(bus);
            double impedance = path.stream()
                    .map(line -> line.impedance)
                    .reduce(Complex.ZERO, Complex::add)
                    .abs();
            double sourcesKva = formers.stream()
                    .filter(former -> former.bus().equals(bus))
                    .mapToDouble(Former::faultKva)
                    .sum();
            double kva = Math.min(1 / impedance, sourcesKva);
            totalKva += kva;
            for (int i = 0; i < path.size(); i++) {
                flows.merge(path.get(i), new Flow(path.get(i), path.size() - 1 - i, kva), Flow::plus);
            }
        }
    }

    boolean opensAHouseBreaker() {
        return totalKva >= HOUSE_TRIP_KVA;
    }

    /** Of the breakers that see enough current, the nearest to the fault. */
    Optional<Line> firstToTrip() {
        return flows.values().stream()
                .filter(flow -> flow.kva() >= TRIP_RATIO * flow.line().ratedKva())
                .min(Comparator.comparingInt(Flow::hops))
                .map(Flow::line);
    }
}
