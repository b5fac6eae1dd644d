package org.jonaki.control.lease;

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
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/** Keeps each online CPU under lease: sent on a change, repeated until the CPU confirms it, renewed before it lapses. */
public final class LeaseIssuer {
    private static final Duration REPEAT = Duration.ofSeconds(2);
    private static final int RENEWALS_PER_LEASE = 4;

    private final long epoch;
    private final long seq;
    private final Map<Id, Issued> issued;

    /** The last lease sent to a CPU, the first that had those terms, and the first that switched as they do. */
    private record Issued(Lease lease, NetworkTime sent, Lease.Ref first, Lease.Ref firstToSwitch) {
        boolean isConfirmedBy(Report report) {
            return follows(report, first);
        }

        boolean follows(Report report, Lease.Ref earliest) {
            Lease.Ref held = report.following().orElse(null);
            return held != null
                    && held.epoch() == earliest.epoch()
                    && !earliest.isAfter(held)
                    && !held.isAfter(lease.ref());
        }

        Issued followedBy(Lease next, NetworkTime now) {
            return next.terms().equals(lease.terms())
                    ? new Issued(next, now, first, firstToSwitch)
                    : new Issued(next, now, next.ref(), switchesAs(next.terms()) ? firstToSwitch : next.ref());
        }

        private boolean switchesAs(Lease.Terms terms) {
            return terms.stance() == lease.terms().stance() && switches(terms).equals(switches(lease.terms()));
        }

        private static List<Order> switches(Lease.Terms terms) {
            return terms.orders().stream()
                    .filter(Order.Switch.class::isInstance)
                    .toList();
        }

        boolean isDue(Report report, NetworkTime now) {
            long waitMs = isConfirmedBy(report)
                    ? lease.terms().validity().toMillis() / RENEWALS_PER_LEASE
                    : REPEAT.toMillis();
            return now.millis() - sent.millis() >= waitMs
                    || !report.ref().boot().equals(lease.answers().boot());
        }
    }

    /** The leases to send now, and what to remember of them. */
    public record Round(LeaseIssuer next, List<Lease> due) {}

    private LeaseIssuer(long epoch, long seq, Map<Id, Issued> issued) {
        this.epoch = epoch;
        this.seq = seq;
        this.issued = issued;
    }

    public static LeaseIssuer inEpoch(long epoch) {
        return new LeaseIssuer(epoch, 0, Map.of());
    }

    public Round issue(List<Report> online, Function<Id, Lease.Terms> termsOfCpu, Instant time, NetworkTime now) {
        var ref = new Lease.Ref(epoch, seq + 1);
        var next = new HashMap<>(issued);
        var due = new ArrayList<Lease>();
        for (Report report : online) {
            Lease.Terms terms = termsOfCpu.apply(report.cpu());
            Issued last = issued.get(report.cpu());
            if (last == null || !last.lease().terms().equals(terms) || last.isDue(report, now)) {
                var lease = new Lease(report.microgrid(), report.cpu(), ref, report.ref(), terms, Optional.of(time));
                next.put(report.cpu(), last == null ? new Issued(lease, now, ref, ref) : last.followedBy(lease, now));
                due.add(lease);
            }
        }
        return new Round(new LeaseIssuer(epoch, ref.seq(), next), due);
    }

    /** Whether a report shows the CPU following the terms that it was last given. */
    public boolean isConfirmedBy(Report report) {
        Issued grant = issued.get(report.cpu());
        return grant != null && grant.isConfirmedBy(report);
    }

    /** The same for its breakers and contactor alone. A power house's limits and trims may change at every step. */
    public boolean isSwitchingConfirmedBy(Report report) {
        Issued grant = issued.get(report.cpu());
        return grant != null && grant.follows(report, grant.firstToSwitch());
    }
}
