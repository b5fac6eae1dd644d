package org.jonaki.agent.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Decides which lease, if any, is in force. A lease's time runs from when the agent sent the report that the lease
 * answers, so no clock needs to be right, and a lease that was delayed gains nothing by it.
 */
final class LeaseTracker {
    private static final int REPORTS_REMEMBERED = 64;

    private final AgentConfig config;

    /** When the latest reports of this boot were sent, oldest first. */
    private final Map<Report.Ref, NetworkTime> reportSentAt = new LinkedHashMap<>();

    /** The last lease accepted, kept after it lapses so that older ones stay refused. */
    private Optional<Lease> latest = Optional.empty();

    private NetworkTime runsFrom = NetworkTime.LONG_AGO;
    private NetworkTime lapsesAt = NetworkTime.LONG_AGO;

    LeaseTracker(AgentConfig config) {
        this.config = config;
    }

    void onReportSent(Report.Ref report, NetworkTime now) {
        reportSentAt.put(report, now);
        if (reportSentAt.size() > REPORTS_REMEMBERED) {
            reportSentAt.remove(reportSentAt.keySet().iterator().next());
        }
    }

    void receive(List<Message> inbox, NetworkTime now) {
        for (Message message : inbox) {
            if (message instanceof Lease lease
                    && lease.microgrid().equals(config.microgrid())
                    && lease.cpu().equals(config.cpu())) {
                NetworkTime sentAt = reportSentAt.getOrDefault(lease.answers(), NetworkTime.LONG_AGO);
                NetworkTime end = sentAt.plus(lease.terms().validity());
                if (now.isBefore(end) && (latest.isEmpty() || supersedes(lease, latest.get(), now))) {
                    latest = Optional.of(lease);
                    runsFrom = sentAt;
                    lapsesAt = end;
                }
            }
        }
    }

    /** An emergency stop does not lapse. */
    Optional<Lease> inForce(NetworkTime now) {
        return latest.filter(lease -> now.isBefore(lapsesAt) || lease.terms().stance() == Lease.Stance.HALT);
    }

    /** A permit is short-lived, so that the controller can soon give one to another CPU without hearing from this one. */
    boolean isFresh(NetworkTime now) {
        return now.isBefore(lapsesAt) && !now.isAtLeastAfter(Lease.PERMIT_LIFE, runsFrom);
    }

    private boolean supersedes(Lease offer, Lease current, NetworkTime now) {
        // A controller rebuilt from nothing counts its epochs from 1 again. It is followed once the old one is gone.
        boolean fromRebuiltController = offer.ref().epoch() <= current.ref().epoch()
                && !now.isBefore(lapsesAt)
                && offer.answers().seq() > current.answers().seq();
        return offer.ref().isAfter(current.ref()) || fromRebuiltController;
    }
}
