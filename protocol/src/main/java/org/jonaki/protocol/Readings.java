package org.jonaki.protocol;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

/** One device's readings. A quantity that is left out is not fitted. */
public record Readings(Map<Quantity, Reading> byQuantity) {
    public static final Readings NONE = new Readings(Map.of());

    public Readings {
        var fitted = new EnumMap<Quantity, Reading>(Quantity.class);
        fitted.putAll(byQuantity);
        fitted.values().removeIf(Reading.Missing.NOT_FITTED::equals);
        byQuantity = Collections.unmodifiableMap(fitted);
    }

    public Reading get(Quantity quantity) {
        return byQuantity.getOrDefault(quantity, Reading.Missing.NOT_FITTED);
    }

    /** The value, only if it is fit to act on. */
    public OptionalDouble valid(Quantity quantity) {
        return get(quantity) instanceof Reading.Valid valid ? OptionalDouble.of(valid.value()) : OptionalDouble.empty();
    }

    /** These readings and one more; NaN stands for unavailable. */
    public Readings with(Quantity quantity, double value) {
        var more = new HashMap<>(byQuantity);
        more.put(quantity, Reading.of(value));
        return new Readings(more);
    }

    public Readings map(UnaryOperator<Reading> change) {
        var changed = new HashMap<>(byQuantity);
        changed.replaceAll((quantity, reading) -> change.apply(reading));
        return new Readings(changed);
    }
}
