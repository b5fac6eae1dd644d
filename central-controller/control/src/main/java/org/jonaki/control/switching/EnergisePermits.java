package org.jonaki.control.switching;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jonaki.control.snapshot.BreakerTelemetry;
import org.jonaki.control.telemetry.CpuTelemetry;
import org.jonaki.control.telemetry.ReceivedReport;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.ConnectionState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Lets one CPU or breaker at a time close onto a dead line. A permit lapses by itself, so the next can be given with
 * no report from the last holder, and by a controller that knows nothing of the one before it.
 *
 */
public final class EnergisePermits {
    /** Well past the life of a permit, and long enough for a line that has come up to show in the reports. */
    private static final Duration MIN_GAP = Lease.PERMIT_LIFE.multipliedBy(3);

    private Optional<Id> holder = Optional.empty();
    /** When the permit was given or, if there is no holder, withdrawn. */
    private NetworkTime since;
    /** So that those who are ready take turns. */
    private int issuedCount;

    public EnergisePermits(NetworkTime now) {
        since = now;
    }

    /** {@code breakers} are those that are ready; {@code mayForm} says which CPUs are allowed on the line at all. */
    public void update(Site site, CpuTelemetry telemetry, List<Id> breakers, Predicate<Cpu> mayForm, NetworkTime now) {
        if (holder.isPresent() && now.isAtLeastAfter(Lease.PERMIT_LIFE, since)) {
            holder = Optional.empty();
            since = now;
        }
        if (holder.isPresent() || !now.isAtLeastAfter(MIN_GAP, since)) {
            return;
        }
        var ready = new ArrayList<>(breakers);
        for (Cpu cpu : site.cpus()) {
            if (cpu.formsGrid()
                    && mayForm.test(cpu)
                    && isReady(cpu, telemetry, now)
                    && !isLiveAtAnyMeter(cpu, site, telemetry, now)) {
                ready.add(cpu.id());
            }
        }
        if (!ready.isEmpty()) {
            holder = Optional.of(ready.get(Math.floorMod(issuedCount++, ready.size())));
            since = now;
        }
    }

    public Optional<Id> holder() {
        return holder;
    }

    /** A breaker's attempt must begin with its permit, or it would outlast it. */
    public boolean isJustIssuedTo(Id breaker, NetworkTime now) {
        return isHeldBy(breaker) && since.equals(now);
    }

    public boolean isHeldBy(Id cpu) {
        return holder.isPresent() && holder.get().equals(cpu);
    }

    private static boolean isReady(Cpu cpu, CpuTelemetry telemetry, NetworkTime now) {
        Optional<ConnectionState> state =
                report(cpu, telemetry, now).flatMap(report -> report.local().connection());
        return state.equals(Optional.of(ConnectionState.READY_TO_ENERGISE));
    }

    /** One meter that reads zero may be wrong. */
    private static boolean isLiveAtAnyMeter(Cpu cpu, Site site, CpuTelemetry telemetry, NetworkTime now) {
        return site.cpus().stream()
                .filter(other -> other.feeder().equals(cpu.feeder()))
                .flatMap(other -> report(other, telemetry, now).stream())
                .map(report -> report.local().isApart() ? report.local().line() : report.meter())
                .anyMatch(meter ->
                        meter.valid(Quantity.VOLTAGE_V).orElse(0) > BreakerTelemetry.LIVE_SHARE * site.voltageV());
    }

    private static Optional<Report> report(Cpu cpu, CpuTelemetry telemetry, NetworkTime now) {
        return telemetry.online(cpu.id(), now).map(ReceivedReport::report);
    }
}
