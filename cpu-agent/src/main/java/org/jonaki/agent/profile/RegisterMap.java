package org.jonaki.agent.profile;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;

/**
 * Points that belong together: all of a plain device's, or those of one SunSpec model.
 *
 * @param models the SunSpec models that have this layout, with addresses counted from their id; none for a plain device
 * @param states the first whose guards hold gives the device's state
 */
public record RegisterMap(
        List<Integer> models,
        List<DeviceRole> roles,
        Map<String, RegisterPoint> points,
        List<StateRule> states,
        Map<DeviceAction, List<WriteStep>> actions) {

    public record StateRule(SourceState state, List<PointCondition> guards) {}

    public RegisterPoint point(String name) {
        return requireNonNull(points.get(name), name);
    }

    public Optional<RegisterPoint> point(Quantity quantity) {
        return Optional.ofNullable(points.get(nameOf(quantity)));
    }

    public List<Quantity> quantities() {
        return Stream.of(Quantity.values())
                .filter(quantity -> point(quantity).isPresent())
                .toList();
    }

    /** Whether both give the same quantity or take the same action, so that only one of them is needed. */
    public boolean overlaps(RegisterMap other) {
        return !Collections.disjoint(quantities(), other.quantities())
                || !Collections.disjoint(actions.keySet(), other.actions.keySet());
    }

    public static String nameOf(Quantity quantity) {
        return quantity.name().toLowerCase(Locale.ROOT);
    }
}
