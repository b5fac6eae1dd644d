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
public record Point(
        String name,
        Place place,
        double scale,
        Optional<String> scaleFactor,
        Condition noValue,
        List<Guard> guards,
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
    public record Place(
            OptionalInt unit, Table table, List<Integer> addresses, Encoding encoding, boolean lowFirst, int span) {}

    /** The other points that its value depends on. */
    public List<String> needs() {
        return Stream.of(scaleFactor.stream(), guards.stream().map(Guard::point), otherwise.stream())
                .flatMap(names -> names)
                .toList();
    }
}
