package org.jonaki.agent.profile;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * One named value of a device. Under the name of a quantity, such as {@code power_w}, it becomes a reading.
 *
 * @param scaleFactor a point that holds a further power of ten
 * @param noValue tests the bits, taken as an unsigned number
 * @param guards it has a value only while these hold
 * @param otherwise a point that stands in while this one has no value
 * @param wrapsAt the value at which a counter starts again from zero; NaN if that is not known
 * @param label its name in the maker's documents
 */
public record RegisterPoint(
        String name,
        Location location,
        double scale,
        Optional<String> scaleFactor,
        ValueCondition noValue,
        List<PointCondition> guards,
        Optional<String> otherwise,
        double wrapsAt,
        String label) {

    /**
     * Where its registers are.
     *
     * @param unit empty for the device's own
     * @param addresses of several values that add up to it, or of one
     * @param span how many registers a read must take from each address
     */
    public record Location(
            OptionalInt unit,
            RegisterTable table,
            List<Integer> addresses,
            RegisterEncoding encoding,
            boolean lowFirst,
            int span) {}

    /** The other points that its value depends on. */
    public List<String> dependencies() {
        return Stream.of(scaleFactor.stream(), guards.stream().map(PointCondition::point), otherwise.stream())
                .flatMap(names -> names)
                .toList();
    }
}
