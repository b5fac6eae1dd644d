package org.jonaki.protocol;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A CPU's desired state, which holds only for a while.
 *
 * @param answers the last report that the controller saw; the lease's time counts from when that was sent
 * @param time the controller's, as it sent this; it dates meter intervals, and no timer goes by it
 */
public record Lease(Id microgrid, Id cpu, Ref ref, Report.Ref answers, Terms terms, Optional<Instant> time)
        implements Message {
    /** How long after the answered report was sent a permit to energise may be used. */
    public static final Duration PERMIT_LIFE = Duration.ofSeconds(5);

    public Lease(Id microgrid, Id cpu, Ref ref, Report.Ref answers, Terms terms) {
        this(microgrid, cpu, ref, answers, terms, Optional.empty());
    }

    /**
     * Names one lease, and puts leases in order.
     *
     * @param epoch counts up each time the controller starts
     * @param seq counts up within one epoch
     */
    public record Ref(long epoch, long seq) {
        public boolean isAfter(Ref other) {
            return epoch == other.epoch ? seq > other.seq : epoch > other.epoch;
        }
    }

    /**
     * What a lease asks for. A renewal repeats them.
     *
     * @param heartbeat the longest that the agent may go without reporting
     * @param shed the categories to switch off; all others are to be on
     */
    public record Terms(
            Duration validity, Duration heartbeat, Set<Id> shed, List<Order> orders, Stance stance, Credit credit) {
        private static final Duration LONGEST = Duration.ofMinutes(10);

        public Terms {
            if (heartbeat.toMillis() < 100 || heartbeat.compareTo(validity) > 0 || validity.compareTo(LONGEST) > 0) {
                throw new IllegalArgumentException("a lease needs 100 ms <= heartbeat <= validity <= 10 min");
            }
            shed = Set.copyOf(shed);
            orders = List.copyOf(orders);
        }

        public Terms(Duration validity, Duration heartbeat, Set<Id> shed, List<Order> orders, Stance stance) {
            this(validity, heartbeat, shed, orders, stance, Credit.GOOD);
        }

        public Terms(Duration validity, Duration heartbeat, Set<Id> shed, List<Order> orders) {
            this(validity, heartbeat, shed, orders, Stance.USUAL);
        }
    }

    /** What a CPU's main contactor may or must do. If a message names two, the later one in this list applies. */
    public enum Stance {
        USUAL,
        /** It may close its sources onto a dead line, within {@link #PERMIT_LIFE}. */
        ENERGISE,
        /** Its main contactor is to open, and stay open. */
        ISOLATE,
        /**
         * The same in an emergency stop. The lease does not lapse, so no fallback takes over, with one exception: a
         * house that is off the line on its own backup follows no lease's loads or orders, and may start its genset.
         */
        HALT
    }
}
