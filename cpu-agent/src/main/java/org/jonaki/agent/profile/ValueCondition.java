package org.jonaki.agent.profile;

import java.util.List;

/** A test of one number. NaN, which stands for no value, fails every test. */
public sealed interface ValueCondition {
    ValueCondition NEVER = new AnyOf(List.of());

    boolean holds(double value);

    /** Both ends included. */
    record Between(double min, double max) implements ValueCondition {
        @Override
        public boolean holds(double value) {
            return value >= min && value <= max;
        }
    }

    record AnyOf(List<ValueCondition> choices) implements ValueCondition {
        @Override
        public boolean holds(double value) {
            for (ValueCondition choice : choices) {
                if (choice.holds(value)) {
                    return true;
                }
            }
            return false;
        }
    }

    record Not(ValueCondition other) implements ValueCondition {
        @Override
        public boolean holds(double value) {
            return !Double.isNaN(value) && !other.holds(value);
        }
    }

    /** At least one of these bits is set. */
    record Bits(long mask) implements ValueCondition {
        @Override
        public boolean holds(double value) {
            return ((long) value & mask) != 0;
        }
    }
}
