package org.jonaki.agent.control;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jonaki.agent.device.DeviceSample;
import org.jonaki.protocol.Alarm;
import org.jonaki.protocol.ConnectionState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Decides when a report is due: at once on news, soon on a change of power, and otherwise on the heartbeat.
 *
 * @param seq of the last report
 * @param told what that report was made from
 * @param paidUntil how far ahead the reports so far have used up the allowance for early ones
 */
record ReportScheduler(long seq, Optional<Matter> told, NetworkTime sent, NetworkTime paidUntil) {
    static final ReportScheduler NONE =
            new ReportScheduler(0, Optional.empty(), NetworkTime.LONG_AGO, NetworkTime.LONG_AGO);

    /** Brisk, since a controller can only grant a lease in answer to a report. */
    private static final Duration HEARTBEAT_WITHOUT_LEASE = Duration.ofSeconds(2);

    private static final int CHANGES_PER_HEARTBEAT = 10;
    private static final double LEAST_CHANGE_W = 5;
    private static final double LEAST_CHANGE = 0.02;

    /** A restless load is told this often in the long run, since a household may pay for its link by the megabyte. */
    private static final Duration COST = Duration.ofSeconds(8);

    private static final Duration ALLOWANCE = COST.multipliedBy(30);

    /** What a report is made from. */
    record Matter(
            Optional<Lease> lease,
            Set<Id> shed,
            Optional<ConnectionState> connection,
            List<Report.Breaker> breakers,
            Set<Alarm> alarms,
            List<DeviceSample> samples) {
        Duration heartbeat() {
            return lease.map(held -> held.terms().heartbeat()).orElse(HEARTBEAT_WITHOUT_LEASE);
        }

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

    ReportScheduler after(Matter matter, NetworkTime now) {
        // The controller waits to see what a switching did, and a CPU that it wants briskly is not rationed.
        boolean free = told.filter(last -> last.shed().equals(matter.shed())).isEmpty()
                || matter.heartbeat().compareTo(COST) < 0;
        long owedMs = free ? 0 : Math.max(0, Math.min(owedMs(now), ALLOWANCE.toMillis())) + COST.toMillis();
        return new ReportScheduler(seq + 1, Optional.of(matter), now, now.plus(Duration.ofMillis(owedMs)));
    }

    boolean isDue(Matter matter, NetworkTime now) {
        if (told.isEmpty() || matter.isNewsAfter(told.get())) {
            return true;
        }
        long waitMs = matter.heartbeat().toMillis();
        boolean powerMoved = false;
        for (int device = 0; device < matter.samples().size(); device++) {
            DeviceSample was = told.get().samples().get(device);
            DeviceSample is = matter.samples().get(device);
            if (was.state() != is.state() || watts(was).isPresent() != watts(is).isPresent()) {
                return true;
            }
            double wasW = watts(was).orElse(0);
            powerMoved |=
                    Math.abs(watts(is).orElse(0) - wasW) > Math.max(LEAST_CHANGE_W, LEAST_CHANGE * Math.abs(wasW));
        }
        boolean early = powerMoved && owedMs(now) <= ALLOWANCE.toMillis();
        return now.millis() - sent.millis() >= (early ? waitMs / CHANGES_PER_HEARTBEAT : waitMs);
    }

    private long owedMs(NetworkTime now) {
        return paidUntil.millis() - now.millis();
    }

    private static OptionalDouble watts(DeviceSample sample) {
        return sample.readings().valid(Quantity.POWER_W);
    }
}
