package org.jonaki.agent.control;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jonaki.agent.device.Sample;
import org.jonaki.protocol.Alarm;
import org.jonaki.protocol.ConnectionState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/**
 * Decides when a report is due: at once on news, soon on a change of power, and otherwise on the heartbeat.
 *
 * @param seq of the last report
 * @param told what that report was made from
 */
record Reporting(long seq, Optional<Matter> told, Moment sent) {
    static final Reporting NONE = new Reporting(0, Optional.empty(), Moment.LONG_AGO);

    /** Brisk, since a controller can only grant a lease in answer to a report. */
    private static final Duration HEARTBEAT_WITHOUT_LEASE = Duration.ofSeconds(2);

    private static final int CHANGES_PER_HEARTBEAT = 10;
    private static final double LEAST_CHANGE_W = 5;
    private static final double LEAST_CHANGE = 0.02;

    /** What a report is made from. */
    record Matter(
            Optional<Lease> lease,
            Set<Id> shed,
            Optional<ConnectionState> connection,
            List<Report.Breaker> breakers,
            Set<Alarm> alarms,
            List<Sample> samples) {
        boolean isNewsAfter(Matter other) {
            return !isUnderTheSameTerms(other.lease)
                    || !shed.equals(other.shed)
                    || !connection.equals(other.connection)
                    || !alarms.equals(other.alarms)
                    || aBreakerMovedSince(other);
        }

        private boolean aBreakerMovedSince(Matter other) {
            for (int place = 0; place < breakers.size(); place++) {
                if (breakers.get(place).state() != other.breakers.get(place).state()) {
                    return true;
                }
            }
            return false;
        }

        private boolean isUnderTheSameTerms(Optional<Lease> other) {
            if (lease.isEmpty() || other.isEmpty()) {
                return lease.isEmpty() && other.isEmpty();
            }
            return lease.get().ref().epoch() == other.get().ref().epoch()
                    && lease.get().terms().equals(other.get().terms());
        }
    }

    Reporting after(Matter matter, Moment now) {
        return new Reporting(seq + 1, Optional.of(matter), now);
    }

    boolean isDue(Matter matter, Moment now) {
        if (told.isEmpty() || matter.isNewsAfter(told.get())) {
            return true;
        }
        long waitMs = matter.lease()
                .map(lease -> lease.terms().heartbeat())
                .orElse(HEARTBEAT_WITHOUT_LEASE)
                .toMillis();
        boolean powerMoved = false;
        for (int device = 0; device < matter.samples().size(); device++) {
            Sample was = told.get().samples().get(device);
            Sample is = matter.samples().get(device);
            if (was.state() != is.state() || watts(was).isPresent() != watts(is).isPresent()) {
                return true;
            }
            double wasW = watts(was).orElse(0);
            powerMoved |=
                    Math.abs(watts(is).orElse(0) - wasW) > Math.max(LEAST_CHANGE_W, LEAST_CHANGE * Math.abs(wasW));
        }
        return now.millis() - sent.millis() >= (powerMoved ? waitMs / CHANGES_PER_HEARTBEAT : waitMs);
    }

    private static OptionalDouble watts(Sample sample) {
        return sample.readings().valid(Quantity.POWER_W);
    }
}
