package org.jonaki.agent.device;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jonaki.agent.profile.Condition;
import org.jonaki.agent.profile.Decimals;
import org.jonaki.agent.profile.Encoding;
import org.jonaki.agent.profile.Guard;
import org.jonaki.agent.profile.Point;
import org.jonaki.agent.profile.RegisterMap;
import org.jonaki.agent.profile.Table;
import org.jonaki.protocol.SourceState;

/** A register map at its place in one device, with the values last read from it. */
final class Part {
    private static final int LARGEST_SCALE_FACTOR = 10;

    private static final Point MODEL_ID = new Point(
            "model id",
            new Point.Place(OptionalInt.empty(), Table.HOLDING, List.of(0), Encoding.UINT16, false, 1),
            1,
            Optional.empty(),
            Condition.NEVER,
            List.of(),
            Optional.empty(),
            Double.NaN,
            "ID");

    final RegisterMap map;

    private final Fitting fitting;
    private final Map<String, List<Slot>> slots = new HashMap<>();
    private final Optional<Slot> modelId;

    /** {@code base} is the address of a SunSpec model's id, or else zero. */
    Part(RegisterMap map, int base, Fitting fitting) {
        this.map = map;
        this.fitting = fitting;
        this.modelId = map.models().isEmpty() ? Optional.empty() : Optional.of(new Slot(MODEL_ID, base));
        map.points()
                .forEach((name, point) -> slots.put(
                        name,
                        point.place().addresses().stream()
                                .map(offset -> new Slot(point, base + offset))
                                .toList()));
    }

    /** The requests that give these points, and all that their values depend on. */
    List<Read> plan(Collection<String> points) {
        var needed = new LinkedHashSet<Slot>();
        modelId.ifPresent(needed::add);
        for (var left = new ArrayDeque<>(points); !left.isEmpty(); ) {
            String name = left.pop();
            needed.addAll(slots(name));
            left.addAll(map.point(name).needs());
        }
        return Read.grouped(needed, fitting);
    }

    void fetch(Bus bus, List<Read> plan) throws DeviceException {
        for (Read read : plan) {
            read.fetch(bus);
        }
        // New firmware may have moved it, and a write to the old place could set anything.
        if (modelId.isPresent() && !modelId.get().refused && !isInPlace()) {
            throw DeviceException.misfit("SunSpec model " + map.models().get(0) + " is no longer where it was");
        }
    }

    boolean isInPlace() {
        return modelId.isEmpty() || map.models().contains((int) modelId.get().raw);
    }

    /** The first of its slots. */
    Slot slot(String point) {
        return slots(point).get(0);
    }

    /** NaN for no value. One term that has none does not void a sum. */
    double value(String name) {
        List<Slot> terms = slots(name);
        Point point = terms.get(0).point;
        double sum = Double.NaN;
        for (Slot term : terms) {
            if (Double.isFinite(term.raw)) {
                sum = Double.isNaN(sum) ? term.raw : sum + term.raw;
            }
        }
        double value = holds(point.guards()) ? scaled(point, sum) : Double.NaN;
        return Double.isNaN(value) && point.otherwise().isPresent()
                ? value(point.otherwise().get())
                : value;
    }

    boolean holds(List<Guard> guards) {
        for (Guard guard : guards) {
            if (!guard.condition().holds(value(guard.point()))) {
                return false;
            }
        }
        return true;
    }

    SourceState state() {
        for (RegisterMap.StateRule rule : map.states()) {
            if (holds(rule.guards())) {
                return rule.state();
            }
        }
        return map.states().isEmpty() ? SourceState.RUNNING : SourceState.UNKNOWN;
    }

    double scaled(Point point, double raw) {
        // Dividing by 10 gives 236.3 where multiplying by 0.1 gives 236.30000000000001.
        double value = Math.abs(point.scale()) < 1 ? raw / (1 / point.scale()) : raw * point.scale();
        if (point.scaleFactor().isPresent()) {
            double exponent = value(point.scaleFactor().get());
            value = Math.abs(exponent) <= LARGEST_SCALE_FACTOR ? Decimals.scaled(value, (int) exponent) : Double.NaN;
        }
        return value + 0.0; // turns -0.0 into 0.0
    }

    private List<Slot> slots(String point) {
        return requireNonNull(slots.get(point), point);
    }
}
