package org.jonaki.protocol;

import java.time.Duration;
import java.util.List;
import java.util.Set;

/**
 * A CPU's desired state, which holds only for a while.
 *
 * @param answers the last report that the controller saw; the lease's time counts from when that was sent
 */
public record Lease(Id microgrid, Id cpu, Ref ref, Report.Ref answers, Terms terms) implements Message {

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
    public record Terms(Duration validity, Duration heartbeat, Set<Id> shed, List<Order> orders) {
        private static final Duration LONGEST = Duration.ofMinutes(10);

        public Terms {
            if (heartbeat.toMillis() < 100 || heartbeat.compareTo(validity) > 0 || validity.compareTo(LONGEST) > 0) {
                throw new IllegalArgumentException("a lease needs 100 ms <= heartbeat <= validity <= 10 min");
            }
            shed = Set.copyOf(shed);
            orders = List.copyOf(orders);
        }
    }
}
