package org.jonaki.agent.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Decides which lease, if any, the agent follows. A lease's time runs from when the agent sent the report that the
 * lease answers, so no clock needs to be right, and a lease that was delayed gains nothing by it.
 *
 * @param sent the latest reports of this boot, oldest first
 * @param latest the last lease accepted, kept after it lapses so that older ones stay refused
 */
record LeaseTracker(List<Sent> sent, Optional<Lease> latest, NetworkTime lapses) {
    static final LeaseTracker NONE = new LeaseTracker(List.of(), Optional.empty(), NetworkTime.LONG_AGO);

    private static final int REPORTS_REMEMBERED = 64;

    record Sent(Report.Ref report, NetworkTime at) {}

    Optional<Lease> inForce(NetworkTime now) {
        return latest.filter(lease -> now.isBefore(lapses) || lease.terms().stance() == Lease.Stance.HALT);
    }

    LeaseTracker afterSending(Report.Ref report, NetworkTime now) {
        var kept = new ArrayList<>(sent.subList(Math.max(0, sent.size() + 1 - REPORTS_REMEMBERED), sent.size()));
        kept.add(new Sent(report, now));
        return new LeaseTracker(kept, latest, lapses);
    }

    LeaseTracker after(List<Message> inbox, AgentConfig config, NetworkTime now) {
        LeaseTracker tenure = this;
        for (Message message : inbox) {
            if (message instanceof Lease lease
                    && lease.microgrid().equals(config.microgrid())
                    && lease.cpu().equals(config.cpu())) {
                tenure = tenure.offered(lease, now);
            }
        }
        return tenure;
    }

    /** A permit is short-lived, so that the controller can soon give one to another CPU without hearing from this one. */
    boolean isFresh(NetworkTime now) {
        return latest.isPresent()
                && now.isBefore(lapses)
                && now.isBefore(
                        lapses.plus(Lease.PERMIT_LIFE.minus(latest.get().terms().validity())));
    }

    private LeaseTracker offered(Lease lease, NetworkTime now) {
        return whenSent(lease.answers())
                .map(at -> at.plus(lease.terms().validity()))
                .filter(end -> now.isBefore(end) && supersedes(lease, now))
                .map(end -> new LeaseTracker(sent, Optional.of(lease), end))
                .orElse(this);
    }

    /** From the newest back, since a lease nearly always answers that. */
    private Optional<NetworkTime> whenSent(Report.Ref report) {
        for (int i = sent.size() - 1; i >= 0; i--) {
            if (sent.get(i).report().equals(report)) {
                return Optional.of(sent.get(i).at());
            }
        }
        return Optional.empty();
    }

    private boolean supersedes(Lease offer, NetworkTime now) {
        return latest.map(held -> offer.ref().isAfter(held.ref()) || replacesLostController(offer, held, now))
                .orElse(true);
    }

    /** A controller rebuilt from nothing counts its epochs from 1 again. It is followed once the old one is gone. */
    private boolean replacesLostController(Lease offer, Lease held, NetworkTime now) {
        return offer.ref().epoch() <= held.ref().epoch()
                && !now.isBefore(lapses)
                && offer.answers().seq() > held.answers().seq();
    }
}
