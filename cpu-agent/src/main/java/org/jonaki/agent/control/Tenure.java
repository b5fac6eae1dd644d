package org.jonaki.agent.control;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/**
 * Decides which lease, if any, the agent follows. A lease's time runs from when the agent sent the report that the
 * lease answers, so no clock needs to be right, and a lease that was delayed gains nothing by it.
 *
 * @param sent the latest reports of this boot, oldest first
 * @param latest the last lease accepted, kept after it lapses so that older ones stay refused
 */
record Tenure(List<Sent> sent, Optional<Lease> latest, Moment lapses) {
    static final Tenure NONE = new Tenure(List.of(), Optional.empty(), Moment.LONG_AGO);

    private static final int REPORTS_REMEMBERED = 64;

    record Sent(Report.Ref report, Moment at) {}

    Optional<Lease> inForce(Moment now) {
        return latest.filter(lease -> now.isBefore(lapses));
    }

    Tenure afterSending(Report.Ref report, Moment now) {
        Stream<Sent> kept = sent.stream().skip(Math.max(0, sent.size() + 1 - REPORTS_REMEMBERED));
        return new Tenure(Stream.concat(kept, Stream.of(new Sent(report, now))).toList(), latest, lapses);
    }

    Tenure offered(Lease lease, Moment now) {
        return sent.stream()
                .filter(report -> report.report().equals(lease.answers()))
                .map(report -> report.at().plus(lease.terms().validity()))
                .filter(end -> now.isBefore(end) && supersedes(lease, now))
                .findFirst()
                .map(end -> new Tenure(sent, Optional.of(lease), end))
                .orElse(this);
    }

    private boolean supersedes(Lease offer, Moment now) {
        return latest.map(held -> offer.ref().isAfter(held.ref()) || replacesLostController(offer, held, now))
                .orElse(true);
    }

    /** A controller rebuilt from nothing counts its epochs from 1 again. It is followed once the old one is gone. */
    private boolean replacesLostController(Lease offer, Lease held, Moment now) {
        return offer.ref().epoch() <= held.ref().epoch()
                && !now.isBefore(lapses)
                && offer.answers().seq() > held.answers().seq();
    }
}
