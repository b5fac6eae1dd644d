package org.jonaki.agent.control;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jonaki.agent.device.DeviceSample;
import org.jonaki.protocol.Alarm;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.ConnectionState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;
import org.jspecify.annotations.Nullable;

/** Decides when a report is due: at once on a change of state, soon on a change of power, and else on the heartbeat. */
final class ReportScheduler implements AgentStage {
    /** Short, since a controller can only grant a lease in answer to a report. */
    private static final Duration HEARTBEAT_WITHOUT_LEASE = Duration.ofSeconds(2);

    private static final int CHANGES_PER_HEARTBEAT = 10;
    private static final double MIN_CHANGE_W = 5;
    private static final double MIN_CHANGE_SHARE = 0.02;

    /** A load that keeps changing is reported this often in the long run, since a household may pay by the megabyte. */
    private static final long REPORT_COST_MS = 8_000;

    private static final long MAX_DEBT_MS = 30 * REPORT_COST_MS;

    private @Nullable State reported;
    private List<DeviceSample> reportedSamples = List.of();
    private NetworkTime sentAt = NetworkTime.LONG_AGO;

    /** When the reports so far will have been paid for. */
    private NetworkTime debtEndsAt = NetworkTime.LONG_AGO;

    /** What is reported as soon as it changes. */
    private record State(
            Optional<Long> epoch,
            Optional<Lease.Terms> terms,
            Set<Id> openRelays,
            Optional<ConnectionState> connection,
            List<BreakerState> breakers,
            Set<Alarm> alarms) {}

    @Override
    public void run(ProcessImage image, AgentDecisions decisions) {
        var state = new State(
                image.lease.map(lease -> lease.ref().epoch()),
                image.lease.map(Lease::terms),
                decisions.openRelays(image),
                decisions.connectionState(),
                decisions.breakers.stream().map(Report.Breaker::state).toList(),
                decisions.alarms());
        List<DeviceSample> samples = decisions.devices.samples();
        long heartbeatMs = heartbeatMs(image);
        long debtMs = debtEndsAt.since(image.now).toMillis();
        decisions.reportDue = image.controllerCameOnline
                || !state.equals(reported)
                || image.now.since(sentAt).toMillis() >= waitMs(samples, heartbeatMs, debtMs <= MAX_DEBT_MS);
        if (decisions.reportDue) {
            // The controller waits to see what a switching did, and a CPU that it wants often is not rationed.
            boolean free = reported == null
                    || !reported.openRelays().equals(state.openRelays())
                    || heartbeatMs < REPORT_COST_MS;
            debtEndsAt = image.now.plus(
                    Duration.ofMillis(free ? 0 : Math.max(0, Math.min(debtMs, MAX_DEBT_MS)) + REPORT_COST_MS));
            reported = state;
            reportedSamples = samples;
            sentAt = image.now;
        }
    }

    /** Reports must go on, since every lease, an emergency stop too, has to answer one. */
    @Override
    public void failSafe(ProcessImage image, AgentDecisions decisions) {
        decisions.reportDue =
                image.now.since(sentAt).toMillis() >= Math.min(heartbeatMs(image), HEARTBEAT_WITHOUT_LEASE.toMillis());
        sentAt = decisions.reportDue ? image.now : sentAt;
        reported = null;
    }

    /** How long after the last report these samples call for the next. */
    private long waitMs(List<DeviceSample> samples, long heartbeatMs, boolean mayReportEarly) {
        boolean powerMoved = false;
        for (int index = 0; index < samples.size(); index++) {
            OptionalDouble lastW = reportedSamples.get(index).readings().valid(Quantity.POWER_W);
            OptionalDouble nowW = samples.get(index).readings().valid(Quantity.POWER_W);
            if (reportedSamples.get(index).state() != samples.get(index).state()
                    || lastW.isPresent() != nowW.isPresent()) {
                return 0;
            }
            powerMoved |= Math.abs(nowW.orElse(0) - lastW.orElse(0))
                    > Math.max(MIN_CHANGE_W, MIN_CHANGE_SHARE * Math.abs(lastW.orElse(0)));
        }
        return powerMoved && mayReportEarly ? heartbeatMs / CHANGES_PER_HEARTBEAT : heartbeatMs;
    }

    private static long heartbeatMs(ProcessImage image) {
        return image.lease
                .map(lease -> lease.terms().heartbeat())
                .orElse(HEARTBEAT_WITHOUT_LEASE)
                .toMillis();
    }
}
