package org.jonaki.control;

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
final class LeaseIssuer {
    private static final Duration REPEAT = Duration.ofSeconds(2);
    private static final int RENEWALS_PER_LEASE = 4;

    private final long epoch;
    private final Map<Id, Issued> issued = new HashMap<>();
    private long seq;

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

    LeaseIssuer(long epoch) {
        this.epoch = epoch;
    }

    /** Returns the leases to send now. If {@code termsOfCpu} throws, none counts as sent. */
    List<Lease> issue(List<Report> online, Function<Id, Lease.Terms> termsOfCpu, Instant time, NetworkTime now) {
        var ref = new Lease.Ref(epoch, ++seq);
        var due = new ArrayList<Lease>();
        for (Report report : online) {
            Lease.Terms terms = termsOfCpu.apply(report.cpu());
            Issued last = issued.get(report.cpu());
            if (last == null || !last.lease().terms().equals(terms) || last.isDue(report, now)) {
                due.add(new Lease(report.microgrid(), report.cpu(), ref, report.ref(), terms, Optional.of(time)));
            }
        }
        for (Lease lease : due) {
            issued.merge(lease.cpu(), new Issued(lease, now, ref, ref), (last, first) -> last.followedBy(lease, now));
        }
        return due;
    }

    Optional<Lease.Terms> lastTerms(Id cpu) {
        return Optional.ofNullable(issued.get(cpu)).map(last -> last.lease().terms());
    }

    /** Whether a report shows the CPU following the terms that it was last given. */
    boolean isConfirmedBy(Report report) {
        Issued last = issued.get(report.cpu());
        return last != null && last.isConfirmedBy(report);
    }

    /** The same for its breakers and contactor alone. A power house's limits and trims may change in every cycle. */
    boolean isSwitchingConfirmedBy(Report report) {
        Issued last = issued.get(report.cpu());
        return last != null && last.follows(report, last.firstToSwitch());
    }
}
