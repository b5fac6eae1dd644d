package org.jonaki.protocol;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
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

    public static Builder builder() {
        return new Builder();
    }

    /** Gathers many readings without a copy for each. */
    public static final class Builder {
        private final @Nullable Reading[] readings = new Reading[QUANTITIES.length];

        private Builder() {}

        /** NaN stands for unavailable. */
        public Builder with(Quantity quantity, double value) {
            return with(quantity, Reading.of(value));
        }

        Builder with(Quantity quantity, Reading reading) {
            readings[quantity.ordinal()] = reading;
            return this;
        }

        public Readings build() {
            return new Readings(readings.clone());
        }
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
        Reading reading = readings[quantity.ordinal()];
        return reading == null ? Reading.Missing.NOT_FITTED : reading;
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
