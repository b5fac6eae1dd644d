package org.jonaki.agent.device;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jonaki.agent.profile.RegisterPoint;
import org.jonaki.agent.profile.WriteStep;
import org.jonaki.protocol.time.NetworkTime;

/** Carries out a profile's actions on one device, and spares its flash. */
final class ActionWriter {
    /** A stored setting that has not held after this many writes in a row is left alone for a while. */
    private static final int MAX_FAILED_WRITES = 3;

    private static final Duration FLASH_BACK_OFF = Duration.ofHours(6);

    private final DeviceInstallation installation;
    private final Map<String, FailedWrites> failedWritesByPoint = new HashMap<>();

    /** The writes of a value since it was last found in place. */
    private record FailedWrites(double value, int writes, NetworkTime last) {}

    ActionWriter(DeviceInstallation installation) {
        this.installation = installation;
    }

    void execute(RegisterBus bus, RegisterBlock block, List<WriteStep> steps, double watts, NetworkTime now)
            throws DeviceException {
        var needed = new ArrayList<String>();
        for (WriteStep step : steps) {
            needed.addAll(step.dependencies());
            RegisterPoint point = block.map.point(step.point());
            needed.addAll(step.stored() ? List.of(step.point()) : point.dependencies());
        }
        block.fetch(bus, block.requestsFor(needed));
        if (!block.isInPlace()) {
            throw DeviceException.profileMismatch(
                    "it refuses to show SunSpec model " + block.map.models().get(0));
        }
        // All are worked out first, so that an action that cannot be finished is not begun.
        var writes = new LinkedHashMap<WriteStep, int[]>();
        for (WriteStep step : steps) {
            if (block.holds(step.guards()) && (!step.stored() || differs(block, step))) {
                writes.put(step, registers(block, step, watts));
            }
        }
        for (Map.Entry<WriteStep, int[]> write : writes.entrySet()) {
            RegisterValue register = block.firstValue(write.getKey().point());
            if (!write.getKey().stored() || tryFlashWrite(write.getKey(), now)) {
                RegisterPoint.Location location = register.point.location();
                bus.write(installation.unit(location.unit()), location.table(), register.address, write.getValue());
            }
        }
    }

    /** A setting that the device does not have never differs. */
    private boolean differs(RegisterBlock block, WriteStep step) {
        double current = block.value(step.point());
        if (Double.isNaN(current) || current == storedValue(step)) {
            failedWritesByPoint.remove(step.point());
            return false;
        }
        return true;
    }

    private boolean tryFlashWrite(WriteStep step, NetworkTime now) {
        FailedWrites failed = failedWritesByPoint.get(step.point());
        if (failed != null && failed.value() != storedValue(step)) {
            failed = null;
        }
        if (failed != null
                && failed.writes() >= MAX_FAILED_WRITES
                && !now.isAtLeastAfter(FLASH_BACK_OFF, failed.last())) {
            return false;
        }
        // After a longer time, a revert timer may rightly have undone it.
        Duration cycle = installation.profile().pacing().rewritePeriod().multipliedBy(2);
        int writes = failed != null && !now.isAtLeastAfter(cycle, failed.last()) ? failed.writes() : 0;
        failedWritesByPoint.put(step.point(), new FailedWrites(storedValue(step), writes + 1, now));
        return true;
    }

    private int[] registers(RegisterBlock block, WriteStep step, double watts) throws DeviceException {
        RegisterPoint point = block.map.point(step.point());
        IntStream words = IntStream.empty();
        for (double number : numbers(block, step.value(), watts)) {
            int[] registers = point.location()
                    .encoding()
                    .registers(number / block.scaled(point, 1), point.location().lowFirst())
                    .orElseThrow(() -> DeviceException.profileMismatch("cannot set " + point.label()
                            + ": the device gives no usable scale for it, or the value does not fit"));
            words = IntStream.concat(words, IntStream.of(registers));
        }
        return words.toArray();
    }

    private List<Double> numbers(RegisterBlock block, WriteStep.Value value, double watts) {
        if (value instanceof WriteStep.Percent percent) {
            double baseW = percent.of().map(block::value).orElse(1000 * installation.ratedKw());
            return List.of(
                    baseW > 0 ? Math.max(percent.min(), Math.min(percent.max(), 100 * watts / baseW)) : Double.NaN);
        }
        if (value instanceof WriteStep.Watts bounds) {
            double ratedW = 1000 * installation.ratedKw();
            return List.of(Math.max(Math.max(bounds.min(), -ratedW), Math.min(Math.min(bounds.max(), ratedW), watts)));
        }
        return ((WriteStep.Fixed) value).numbers();
    }

    private static double storedValue(WriteStep step) {
        return ((WriteStep.Fixed) step.value()).numbers().get(0);
    }
}
