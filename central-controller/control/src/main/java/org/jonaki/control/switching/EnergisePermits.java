package org.jonaki.control.switching;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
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
 * @param since when it was given or, if there is no holder, withdrawn
 * @param issuedCount how many have been, so that those who are ready take turns
 */
public record EnergisePermits(Optional<Id> holder, NetworkTime since, int issuedCount) {
    /** Well past the life of a permit, and long enough for a line that has come up to show in the reports. */
    private static final Duration MIN_GAP = Lease.PERMIT_LIFE.multipliedBy(3);

    public static EnergisePermits none(NetworkTime now) {
        return new EnergisePermits(Optional.empty(), now, 0);
    }

    /** {@code breakers} are those that are ready; {@code mayForm} says which CPUs are allowed on the line at all. */
    public EnergisePermits update(
            Site site, CpuTelemetry telemetry, List<Id> breakers, Predicate<Cpu> mayForm, NetworkTime now) {
        if (holder.isPresent()) {
            return now.isAtLeastAfter(Lease.PERMIT_LIFE, since)
                    ? new EnergisePermits(Optional.empty(), now, issuedCount)
                    : this;
        }
        if (!now.isAtLeastAfter(MIN_GAP, since)) {
            return this;
        }
        Stream<Id> cpus = site.cpus().stream()
                .filter(cpu -> cpu.formsGrid()
                        && mayForm.test(cpu)
                        && report(cpu, telemetry, now)
                                .filter(EnergisePermits::isReady)
                                .isPresent())
                .filter(cpu -> !isLiveAtAnyMeter(cpu, site, telemetry, now))
                .map(Cpu::id);
        List<Id> ready = Stream.concat(breakers.stream(), cpus).toList();
        return ready.isEmpty()
                ? this
                : new EnergisePermits(
                        Optional.of(ready.get(Math.floorMod(issuedCount, ready.size()))), now, issuedCount + 1);
    }

    /** A breaker's attempt must begin with its permit, or it would outlast it. */
    public boolean isJustIssuedTo(Id breaker, NetworkTime now) {
        return isHeldBy(breaker) && since.equals(now);
    }

    public boolean isHeldBy(Id cpu) {
        return holder.isPresent() && holder.get().equals(cpu);
    }

    private static boolean isReady(Report report) {
        return report.local().connection().equals(Optional.of(ConnectionState.READY_TO_ENERGISE));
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
