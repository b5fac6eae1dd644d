package org.jonaki.agent.profile;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One write of an action.
 *
 * @param stored the device may keep it in flash, which wears, so it is written only where it differs
 * @param guards it is left out unless these hold
 */
public record WriteStep(String point, Value value, boolean stored, List<PointCondition> guards) {
    /** What is written, before the point's scale is taken off. */
    public sealed interface Value {}

    /** Several go to neighbouring registers, in one request. */
    public record Fixed(List<Double> numbers) implements Value {}

    /** The limit itself, kept within bounds. */
    public record Watts(double min, double max) implements Value {}

    /** The limit as a percentage of a point's value, or else of the device's rating. */
    public record Percent(Optional<String> of, double min, double max) implements Value {}

    /** The points that must be read before it can be written, apart from its own. */
    public List<String> dependencies() {
        Stream<String> base = value instanceof Percent percent ? percent.of().stream() : Stream.empty();
        return Stream.concat(base, guards.stream().map(PointCondition::point)).toList();
    }
}
