package org.jonaki.control.snapshot;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jonaki.control.alarm.AlarmList;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.time.NetworkTime;

/**
 * The microgrid as the controller saw it in one cycle, and what it decided. Immutable, so any thread may read it.
 *
 * @param time by the village's wall clock
 * @param sources the curtailable ones, then the batteries, then the gensets
 * @param cutOffFeeders those that an open breaker parts from the main bus
 * @param energisePermit the CPU or breaker that may close onto a dead line now
 * @param unknownCpus a few of the CPUs that report but are not in the site file
 * @param alarms the most urgent first
 */
public record ControlSnapshot(
        Site site,
        TimeScale timeScale,
        Instant time,
        NetworkTime takenAt,
        CommandMode mode,
        PowerFigures power,
        SheddingStatus shedding,
        DispatchStatus dispatch,
        List<SourceStatus<?>> sources,
        List<GensetStatus> gensets,
        List<BreakerStatus> breakers,
        List<GridStatus> grids,
        List<TieStatus> ties,
        Set<Id> cutOffFeeders,
        Optional<Id> energisePermit,
        List<CpuStatus> cpus,
        List<Id> unknownCpus,
        StandingOrders orders,
        List<AlarmList.Entry> alarms) {
    private static final Duration STALE_AFTER = Duration.ofSeconds(5);

    /** The alarms are found from a snapshot, and so are added to it afterwards. */
    public ControlSnapshot withAlarms(List<AlarmList.Entry> others) {
        return new ControlSnapshot(
                site,
                timeScale,
                time,
                takenAt,
                mode,
                power,
                shedding,
                dispatch,
                sources,
                gensets,
                breakers,
                grids,
                ties,
                cutOffFeeders,
                energisePermit,
                cpus,
                unknownCpus,
                orders,
                others);
    }

    public boolean isInCommand() {
        return mode == CommandMode.IN_COMMAND;
    }

    public ZonedDateTime localTime() {
        return time.atZone(site.timezone());
    }

    /** True if the control loop has stalled. */
    public boolean isStale(NetworkTime now) {
        return now.isAtLeastAfter(STALE_AFTER, takenAt);
    }

    /** How much longer an order lasts; empty if it does not expire. */
    public Optional<Duration> timeLeft(StandingOrders.StandingOrder order) {
        return order.expiresAt().map(end -> end.since(timeScale.plantTime(takenAt)));
    }

    /** The sources of one type, or with one capability. */
    public <T extends Source> List<SourceStatus<T>> sources(Class<T> type) {
        return sources.stream()
                .filter(one -> type.isInstance(one.source()))
                .map(one -> new SourceStatus<>(type.cast(one.source()), one.state(), one.readings(), one.receivedAt()))
                .toList();
    }

    public Optional<GensetStatus> genset(Id id) {
        return gensets.stream().filter(one -> one.id().equals(id)).findFirst();
    }

    public Optional<CpuStatus> cpu(Id id) {
        return cpus.stream().filter(one -> one.cpu().id().equals(id)).findFirst();
    }

    /** Empty for a feeder whose breaker is only operated by hand. */
    public Optional<BreakerStatus> breaker(Id line) {
        return breakers.stream().filter(one -> one.id().equals(line)).findFirst();
    }

    public BreakerTelemetry breakerTelemetry(Id line) {
        return breaker(line).map(BreakerStatus::telemetry).orElse(BreakerTelemetry.UNKNOWN);
    }

    /** Those of the grids and the ties. */
    public List<BreakerStatus> externalBreakers() {
        return breakers.stream().filter(one -> one.kind() != LineKind.FEEDER).toList();
    }

    public boolean isIslanding(Id grid) {
        return grids.stream().anyMatch(one -> one.islanding() && one.id().equals(grid));
    }

    /** Whether the far end of a feeder is parted from the main bus. */
    public boolean isCutOff(Optional<Id> feeder) {
        return feeder.isPresent() && cutOffFeeders.contains(feeder.get());
    }

    /** Whether a breaker is open, no meter behind it shows voltage, and every CPU that could feed it has its orders. */
    public boolean isDeadBehind(Id breaker) {
        BreakerTelemetry telemetry = breakerTelemetry(breaker);
        return isInCommand()
                && telemetry.isOpen()
                && !telemetry.hasVoltageOfAtLeast(BreakerTelemetry.LIVE_SHARE, site)
                && !isVoltageSeenBehind(breaker)
                && cpus.stream().allMatch(one -> one.switchingConfirmed() || !canEnergise(one.cpu(), breaker));
    }

    /** Whether a customer's meter shows voltage on a feeder, or on one that is joined to its far end. */
    public boolean isVoltageSeenBehind(Id feeder) {
        double liveV = BreakerTelemetry.LIVE_SHARE * site.voltageV();
        return cpus.stream().anyMatch(one -> {
            List<Id> path = site.pathTo(one.cpu().feeder());
            return path.contains(feeder)
                    && path.subList(0, path.indexOf(feeder)).stream()
                            .noneMatch(between -> breakerTelemetry(between).isOpen())
                    && one.report().stream()
                            .map(report ->
                                    report.local().isApart() ? report.local().line() : report.meter())
                            .anyMatch(readings ->
                                    readings.valid(Quantity.VOLTAGE_V).orElse(0) >= liveV);
        });
    }

    public int cpusOnline() {
        return (int) cpus.stream().filter(cpu -> cpu.report().isPresent()).count();
    }

    /** The sum of the customers' meters that give a value. */
    public OptionalDouble loadKw() {
        return cpus.stream()
                .map(CpuStatus::loadKw)
                .filter(OptionalDouble::isPresent)
                .mapToDouble(OptionalDouble::getAsDouble)
                .reduce(Double::sum);
    }

    /** From the grid-forming sources, which report most often; failing those, the median of the customers' meters. */
    public OptionalDouble frequencyHz() {
        if (power.sourceFrequencyHz().isPresent()) {
            return power.sourceFrequencyHz();
        }
        double[] hertz = cpus.stream()
                .flatMapToDouble(cpu -> cpu.meter(Quantity.FREQUENCY_HZ).stream())
                .sorted()
                .toArray();
        return hertz.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(hertz[hertz.length / 2]);
    }

    private boolean canEnergise(Cpu cpu, Id line) {
        return cpu.breakers().contains(line)
                || cpu.sources().contains(line)
                || (cpu.formsGrid() && site.pathTo(cpu.feeder()).contains(line));
    }
}
