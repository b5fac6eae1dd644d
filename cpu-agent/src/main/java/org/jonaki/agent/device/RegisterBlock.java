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
import org.jonaki.agent.profile.Decimals;
import org.jonaki.agent.profile.PointCondition;
import org.jonaki.agent.profile.RegisterEncoding;
import org.jonaki.agent.profile.RegisterMap;
import org.jonaki.agent.profile.RegisterPoint;
import org.jonaki.agent.profile.RegisterTable;
import org.jonaki.agent.profile.ValueCondition;
import org.jonaki.protocol.SourceState;

/** A register map at its place in one device, with the values last read from it. */
final class RegisterBlock {
    private static final int MAX_SCALE_FACTOR = 10;

    private static final RegisterPoint MODEL_ID = new RegisterPoint(
            "model id",
            new RegisterPoint.Location(
                    OptionalInt.empty(), RegisterTable.HOLDING, List.of(0), RegisterEncoding.UINT16, false, 1),
            1,
            Optional.empty(),
            ValueCondition.NEVER,
            List.of(),
            Optional.empty(),
            Double.NaN,
            "ID");

    final RegisterMap map;

    private final DeviceInstallation installation;
    private final Map<String, List<RegisterValue>> values = new HashMap<>();
    private final Optional<RegisterValue> modelId;

    /** {@code base} is the address of a SunSpec model's id, or else zero. */
    RegisterBlock(RegisterMap map, int base, DeviceInstallation installation) {
        this.map = map;
        this.installation = installation;
        this.modelId = map.models().isEmpty() ? Optional.empty() : Optional.of(new RegisterValue(MODEL_ID, base));
        map.points()
                .forEach((name, point) -> values.put(
                        name,
                        point.location().addresses().stream()
                                .map(offset -> new RegisterValue(point, base + offset))
                                .toList()));
    }

    /** The requests that give these points, and all that their values depend on. */
    List<ReadRequest> requestsFor(Collection<String> points) {
        var needed = new LinkedHashSet<RegisterValue>();
        modelId.ifPresent(needed::add);
        for (var left = new ArrayDeque<>(points); !left.isEmpty(); ) {
            String name = left.pop();
            needed.addAll(values(name));
            left.addAll(map.point(name).dependencies());
        }
        return ReadRequest.grouped(needed, installation);
    }

    void fetch(RegisterBus bus, List<ReadRequest> plan) throws DeviceException {
        for (ReadRequest read : plan) {
            read.fetch(bus);
        }
        // New firmware may have moved it, and a write to the old place could set anything.
        if (modelId.isPresent() && !modelId.get().refused && !isInPlace()) {
            throw DeviceException.profileMismatch(
                    "SunSpec model " + map.models().get(0) + " is no longer where it was");
        }
    }

    boolean isInPlace() {
        return modelId.isEmpty() || map.models().contains((int) modelId.get().raw);
    }

    /** Of a point that is a sum, the first term. */
    RegisterValue firstValue(String point) {
        return values(point).get(0);
    }

    /** NaN for no value. One term that has none does not void a sum. */
    double value(String name) {
        List<RegisterValue> terms = values(name);
        RegisterPoint point = terms.get(0).point;
        double sum = Double.NaN;
        for (RegisterValue term : terms) {
            if (Double.isFinite(term.raw)) {
                sum = Double.isNaN(sum) ? term.raw : sum + term.raw;
            }
        }
        double value = holds(point.guards()) ? scaled(point, sum) : Double.NaN;
        return Double.isNaN(value) && point.otherwise().isPresent()
                ? value(point.otherwise().get())
                : value;
    }

    boolean holds(List<PointCondition> guards) {
        for (PointCondition guard : guards) {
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

    double scaled(RegisterPoint point, double raw) {
        // Dividing by 10 gives 236.3 where multiplying by 0.1 gives 236.30000000000001.
        double value = Math.abs(point.scale()) < 1 ? raw / (1 / point.scale()) : raw * point.scale();
        if (point.scaleFactor().isPresent()) {
            double exponent = value(point.scaleFactor().get());
            value = Math.abs(exponent) <= MAX_SCALE_FACTOR ? Decimals.scaled(value, (int) exponent) : Double.NaN;
        }
        return value + 0.0; // turns -0.0 into 0.0
    }

    private List<RegisterValue> values(String point) {
        return requireNonNull(values.get(point), point);
    }
}
