package org.jonaki.agent.profile;

import java.util.List;

/** A test of one number. No value passes none of them. */
public sealed interface Condition {
    Condition NEVER = new AnyOf(List.of());

    boolean holds(double value);

    /** Both ends included. */
    record Between(double least, double most) implements Condition {
        @Override
        public boolean holds(double value) {
            return value >= least && value <= most;
        }
    }

    record AnyOf(List<Condition> choices) implements Condition {
        @Override
        public boolean holds(double value) {
            for (Condition choice : choices) {
                if (choice.holds(value)) {
                    return true;
                }
            }
            return false;
        }
    }

    record Not(Condition other) implements Condition {
        @Override
        public boolean holds(double value) {
            return !Double.isNaN(value) && !other.holds(value);
        }
    }

    /** At least one of these bits is set. */
    record Bits(long mask) implements Condition {
        @Override
        public boolean holds(double value) {
            return ((long) value & mask) != 0;
        }
    }
}
