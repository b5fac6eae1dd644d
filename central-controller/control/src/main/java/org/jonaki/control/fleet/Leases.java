package org.jonaki.control.fleet;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/** Keeps each online CPU under lease: sent on a change, repeated until the CPU confirms it, renewed before it lapses. */
public final class Leases {
    private static final Duration REPEAT = Duration.ofSeconds(2);
    private static final int RENEWALS_PER_LEASE = 4;

    private final long epoch;
    private final long seq;
    private final Map<Id, Grant> grants;

    /** The last lease sent to a CPU, and the first that had those terms. */
    private record Grant(Lease lease, Moment sent, Lease.Ref first) {
        boolean isConfirmedBy(Report report) {
            return report.following()
                    .filter(held -> held.epoch() == first.epoch() && !first.isAfter(held) && !held.isAfter(lease.ref()))
                    .isPresent();
        }

        boolean isDue(Report report, Moment now) {
            Duration wait = isConfirmedBy(report)
                    ? Duration.ofMillis(lease.terms().validity().toMillis() / RENEWALS_PER_LEASE)
                    : REPEAT;
            return now.isAtLeast(wait, sent)
                    || !report.ref().boot().equals(lease.answers().boot());
        }
    }

    /** The leases to send now, and what to remember of them. */
    public record Round(Leases next, List<Lease> due) {}

    private Leases(long epoch, long seq, Map<Id, Grant> grants) {
        this.epoch = epoch;
        this.seq = seq;
        this.grants = grants;
    }

    public static Leases inEpoch(long epoch) {
        return new Leases(epoch, 0, Map.of());
    }

    public Round issue(List<Report> online, Function<Id, Lease.Terms> termsOfCpu, Instant time, Moment now) {
        var ref = new Lease.Ref(epoch, seq + 1);
        var next = new HashMap<>(grants);
        var due = new ArrayList<Lease>();
        for (Report report : online) {
            Lease.Terms terms = termsOfCpu.apply(report.cpu());
            Optional<Grant> same = Optional.ofNullable(grants.get(report.cpu()))
                    .filter(grant -> grant.lease().terms().equals(terms));
            if (same.isEmpty() || same.get().isDue(report, now)) {
                var lease = new Lease(report.microgrid(), report.cpu(), ref, report.ref(), terms, Optional.of(time));
                next.put(
                        report.cpu(),
                        new Grant(lease, now, same.map(Grant::first).orElse(ref)));
                due.add(lease);
            }
        }
        return new Round(new Leases(epoch, ref.seq(), next), due);
    }

    /** Whether a report shows the CPU following the terms that it was last given. */
    public boolean agreesWith(Report report) {
        Grant grant = grants.get(report.cpu());
        return grant != null && grant.isConfirmedBy(report);
    }
}
