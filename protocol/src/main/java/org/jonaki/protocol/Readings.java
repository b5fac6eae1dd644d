package org.jonaki.protocol;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One device's readings. A quantity that is left out is not fitted. Immutable, and cheap: each poll makes one. */
@SuppressWarnings("EnumOrdinal") // as in an EnumMap, the ordinals never leave the class
public final class Readings {
    private static final Quantity[] QUANTITIES = Quantity.values();

    public static final Readings NONE = new Readings(Map.of());

    /** By quantity; null where it is not fitted. */
    private final @Nullable Reading[] readings;

    public Readings(Map<Quantity, Reading> byQuantity) {
        readings = new Reading[QUANTITIES.length];
        byQuantity.forEach((quantity, reading) ->
                readings[quantity.ordinal()] = reading == Reading.Missing.NOT_FITTED ? null : reading);
    }

    private Readings(@Nullable Reading[] readings) {
        this.readings = readings;
    }

    /** Those that are fitted, in the order of {@link Quantity}. */
    public Map<Quantity, Reading> byQuantity() {
        var fitted = new EnumMap<Quantity, Reading>(Quantity.class);
        for (Quantity quantity : QUANTITIES) {
            if (get(quantity) != Reading.Missing.NOT_FITTED) {
                fitted.put(quantity, get(quantity));
            }
        }
        return fitted;
    }

    public Reading get(Quantity quantity) {
        return Objects.requireNonNullElse(readings[quantity.ordinal()], Reading.Missing.NOT_FITTED);
    }

    /** The value, only if it is fit to act on. */
    public OptionalDouble valid(Quantity quantity) {
        return get(quantity) instanceof Reading.Valid valid ? OptionalDouble.of(valid.value()) : OptionalDouble.empty();
    }

    /** These readings and one more; NaN stands for unavailable. */
    public Readings with(Quantity quantity, double value) {
        @Nullable Reading[] more = readings.clone();
        more[quantity.ordinal()] = Reading.of(value);
        return new Readings(more);
    }

    public Readings map(UnaryOperator<Reading> change) {
        Map<Quantity, Reading> changed = byQuantity();
        changed.replaceAll((quantity, reading) -> change.apply(reading));
        return new Readings(changed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Readings those && Arrays.equals(readings, those.readings);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(readings);
    }

    @Override
    public String toString() {
        return byQuantity().toString();
    }
}
