package org.jonaki.agent.device;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jonaki.agent.profile.Point;
import org.jonaki.agent.profile.Step;
import org.jonaki.protocol.time.Moment;

/** Carries out a profile's actions on one device, and spares its flash. */
final class Setter {
    /** A stored setting that has not held this many times running is left alone for a while. */
    private static final int MOST_VAIN_WRITES = 3;

    private static final Duration LEFT_ALONE = Duration.ofHours(6);

    private final Fitting fitting;
    private final Map<String, Vain> vainByPoint = new HashMap<>();

    /** The writes of a value since it was last found in place. */
    private record Vain(double value, int writes, Moment last) {}

    Setter(Fitting fitting) {
        this.fitting = fitting;
    }

    void carryOut(Bus bus, Part part, List<Step> steps, double watts, Moment now) throws DeviceException {
        var needed = new ArrayList<String>();
        for (Step step : steps) {
            needed.addAll(step.needs());
            needed.addAll(
                    step.stored()
                            ? List.of(step.point())
                            : part.map.point(step.point()).needs());
        }
        part.fetch(bus, part.plan(needed));
        if (!part.isInPlace()) {
            throw DeviceException.misfit(
                    "it refuses to show SunSpec model " + part.map.models().get(0));
        }
        // All are worked out first, so that an action that cannot be finished is not begun.
        var writes = new LinkedHashMap<Step, int[]>();
        for (Step step : steps) {
            if (part.holds(step.guards()) && (!step.stored() || differs(part, step))) {
                writes.put(step, registers(part, step, watts));
            }
        }
        for (Map.Entry<Step, int[]> write : writes.entrySet()) {
            Slot slot = part.slot(write.getKey().point());
            if (!write.getKey().stored() || mayWear(write.getKey(), now)) {
                bus.write(
                        fitting.unit(slot.point.place().unit()),
                        slot.point.place().table(),
                        slot.address,
                        write.getValue());
            }
        }
    }

    /** A setting that the device does not have never differs. */
    private boolean differs(Part part, Step step) {
        double held = part.value(step.point());
        if (Double.isNaN(held) || held == storedValue(step)) {
            vainByPoint.remove(step.point());
            return false;
        }
        return true;
    }

    private boolean mayWear(Step step, Moment now) {
        Vain vain = vainByPoint.get(step.point());
        if (vain != null && vain.value() != storedValue(step)) {
            vain = null;
        }
        if (vain != null && vain.writes() >= MOST_VAIN_WRITES && !now.isAtLeast(LEFT_ALONE, vain.last())) {
            return false;
        }
        // After a longer time, a revert timer may rightly have undone it.
        Duration cycle = fitting.profile().manners().repeat().multipliedBy(2);
        int writes = vain != null && !now.isAtLeast(cycle, vain.last()) ? vain.writes() : 0;
        vainByPoint.put(step.point(), new Vain(storedValue(step), writes + 1, now));
        return true;
    }

    private int[] registers(Part part, Step step, double watts) throws DeviceException {
        Point point = part.map.point(step.point());
        IntStream words = IntStream.empty();
        for (double number : numbers(part, step.value(), watts)) {
            int[] registers = point.place()
                    .encoding()
                    .registers(number / part.scaled(point, 1), point.place().lowFirst())
                    .orElseThrow(() -> DeviceException.misfit("cannot set " + point.label()
                            + ": the device gives no usable scale for it, or the value does not fit"));
            words = IntStream.concat(words, IntStream.of(registers));
        }
        return words.toArray();
    }

    private List<Double> numbers(Part part, Step.Value value, double watts) {
        if (value instanceof Step.Percent percent) {
            double wholeW = percent.of().map(part::value).orElse(1000 * fitting.ratedKw());
            return List.of(
                    wholeW > 0
                            ? Math.max(percent.least(), Math.min(percent.most(), 100 * watts / wholeW))
                            : Double.NaN);
        }
        if (value instanceof Step.Watts bounds) {
            double ratedW = 1000 * fitting.ratedKw();
            return List.of(
                    Math.max(Math.max(bounds.least(), -ratedW), Math.min(Math.min(bounds.most(), ratedW), watts)));
        }
        return ((Step.Fixed) value).numbers();
    }

    private static double storedValue(Step step) {
        return ((Step.Fixed) step.value()).numbers().get(0);
    }
}
