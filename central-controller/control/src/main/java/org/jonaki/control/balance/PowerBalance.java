package org.jonaki.control.balance;

import static org.jonaki.control.snapshot.SourceStatus.totalKw;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jonaki.control.snapshot.BreakerTelemetry;
import org.jonaki.control.snapshot.PowerFigures;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.control.telemetry.CpuTelemetry;
import org.jonaki.control.telemetry.ReceivedReport;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Curtailable;
import org.jonaki.model.site.Dispatchable;
import org.jonaki.model.site.EnergyStorage;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Where the village's power comes from at one moment. The load is taken from the sources, not from customers' meters:
 * it then includes losses and every CPU that is offline. A source that gives no valid figure counts for nothing.
 *
 * @param backupsKw what households' own batteries give to steady the line, which is load that the village must take on
 */
public record PowerBalance(
        Site site,
        List<SourceStatus<Curtailable>> curtailables,
        List<SourceStatus<EnergyStorage>> batteries,
        List<SourceStatus<Genset>> gensets,
        Topology topology,
        double backupsKw) {

    /** Low enough that a 110 V village whose site file leaves the voltage out does not pass for dead. */
    private static final double DEAD_BUS_SHARE = 0.25;

    public static PowerBalance of(Site site, CpuTelemetry telemetry, NetworkTime now) {
        Topology topology = Topology.of(site, telemetry, now);
        var cpuBySource = new HashMap<Id, Cpu>();
        double backupsKw = 0;
        for (Cpu cpu : site.cpus()) {
            Optional<ReceivedReport> received = telemetry.online(cpu.id(), now);
            if (received.isPresent()
                    && (!cpu.sources().isEmpty() || cpu.contactor().isPresent())) {
                boolean cutOff = topology.isCutOff(cpu.feeder());
                cpu.sources().forEach(id -> cpuBySource.put(id, cpu));
                backupsKw += cpu.contactor().isEmpty() || cpu.formsGrid() || cutOff
                        ? 0
                        : backupKw(cpu, received.get().report());
            }
        }
        var reader = new SourceReader(cpuBySource, telemetry, topology);
        return new PowerBalance(
                site,
                reader.read(site.curtailables()),
                reader.read(site.storage()),
                reader.read(site.gensets()),
                topology,
                backupsKw);
    }

    /** The curtailable ones, then the batteries, then the gensets. */
    public List<SourceStatus<?>> sources() {
        return Stream.concat(curtailables.stream(), gridForming()).toList();
    }

    /** What the batteries, gensets, grids and ties carry together; below zero when renewables give more than is used. */
    public double netKw() {
        return totalKw(batteries).orElse(0) + totalKw(gensets).orElse(0) + topology.inflowKw() + backupsKw;
    }

    public double demandKw() {
        return Math.max(0, netKw() + totalKw(curtailables).orElse(0));
    }

    /** Whether an open feeder parts a source from the main bus. */
    public boolean isCutOff(Id source) {
        return !topology.cutOffFeeders().isEmpty()
                && site.cpus().stream()
                        .anyMatch(cpu -> cpu.sources().contains(source) && topology.isCutOff(cpu.feeder()));
    }

    public BatteryPool storage() {
        return new BatteryPool(
                batteries.stream().filter(SourceStatus::isUsableStorage).toList());
    }

    /** What is given by batteries that cannot be counted on for more. */
    public double unreliableBatteriesKw() {
        var unreliable =
                batteries.stream().filter(one -> !one.isUsableStorage()).toList();
        return Math.max(0, totalKw(unreliable).orElse(0));
    }

    /** Whether every battery, grid and tie reports its power. */
    public boolean isFullyMeasured() {
        return batteries.stream()
                        .allMatch(battery ->
                                (battery.kw().isPresent() && battery.soc().isPresent())
                                        || battery.state() == SourceState.FAULT)
                && topology.externalBreakers().stream()
                        .allMatch(line -> line.kw().isPresent());
    }

    /** From the first running battery or genset that reports it. */
    public OptionalDouble measured(Quantity quantity) {
        return gridForming()
                .filter(source -> source.state() == SourceState.RUNNING)
                .flatMapToDouble(source -> source.readings().valid(quantity).stream())
                .findFirst();
    }

    /** When the oldest of the figures in {@link #netKw} arrived. */
    public NetworkTime asOf() {
        return Stream.concat(
                        gridForming().filter(source -> source.kw().isPresent()).map(SourceStatus::receivedAt),
                        topology.externalBreakers().stream()
                                .filter(line -> line.kw().isPresent())
                                .map(BreakerTelemetry::receivedAt))
                .min(Comparator.naturalOrder())
                .orElse(NetworkTime.LONG_AGO);
    }

    /** A genset at rest has no voltage of its own, so it says nothing about the bus. */
    public boolean isBlackout() {
        double volts = topology.busVoltageV().orElse(Double.NEGATIVE_INFINITY);
        for (SourceStatus<EnergyStorage> battery : batteries) {
            volts = higher(volts, battery);
        }
        for (SourceStatus<Genset> genset : gensets) {
            volts = genset.state() == SourceState.RUNNING ? higher(volts, genset) : volts;
        }
        if (Double.isFinite(volts)) {
            return volts < DEAD_BUS_SHARE * site.voltageV();
        }
        return batteries.isEmpty()
                && gensets.size() + topology.externalBreakers().size() > 0
                && topology.externalBreakers().stream().allMatch(BreakerTelemetry::isOpen)
                && gensets.stream().allMatch(genset -> genset.kw().equals(OptionalDouble.of(0)));
    }

    public PowerFigures figures() {
        BatteryPool storage = storage();
        // Half of what the batteries could add for a while, or else a share of the load that any source rides out.
        double spareKw = Math.max((storage.sustainableKw(Duration.ofMinutes(10)) - netKw()) / 2, demandKw() / 10);
        return new PowerFigures(
                isBlackout(),
                isFullyMeasured(),
                demandKw(),
                netKw(),
                topology.inflowKw(),
                totalKw(curtailables),
                totalKw(batteries),
                totalKw(gensets),
                topology.externalBreakers().stream()
                        .flatMapToDouble(line -> line.kw().stream())
                        .map(kw -> -kw)
                        .reduce(Double::sum),
                storage.soc(),
                measured(Quantity.FREQUENCY_HZ),
                measured(Quantity.VOLTAGE_V),
                topology.busVoltageV(),
                storage.peakKw(),
                spareKw);
    }

    private Stream<SourceStatus<?>> gridForming() {
        return Stream.concat(batteries.stream(), gensets.stream());
    }

    private static double backupKw(Cpu cpu, Report report) {
        double claimedKw = report.sources().stream()
                .filter(source -> !report.local().isApart() && !cpu.sources().contains(source.id()))
                .mapToDouble(source ->
                        Math.max(0, source.readings().valid(Quantity.POWER_W).orElse(0)) / 1000)
                .sum();
        return Math.min(claimedKw, cpu.backupKw());
    }

    /** Finds each source in the report of its CPU. {@code cpuBySource} has only those that are online. */
    private record SourceReader(Map<Id, Cpu> cpuBySource, CpuTelemetry telemetry, Topology topology) {
        <T extends Source> List<SourceStatus<T>> read(List<T> sources) {
            return sources.stream().map(source -> read(source)).toList();
        }

        private <T extends Source> SourceStatus<T> read(T source) {
            Cpu cpu = cpuBySource.get(source.id());
            if (cpu == null) {
                return SourceStatus.unknown(source);
            }
            ReceivedReport received = telemetry.latest(cpu.id()).orElseThrow();
            Report.Source reported = received.report().source(source.id()).orElse(null);
            if (reported == null) {
                return SourceStatus.unknown(source);
            }
            boolean cutOff = topology.isCutOff(cpu.feeder());
            if (!cutOff && !received.report().local().isApart()) {
                return new SourceStatus<>(source, reported.state(), reported.readings(), received.receivedAt());
            }
            // Behind an open contactor or feeder it gives the village nothing, and only the line's voltage matters.
            Readings line = cutOff ? Readings.NONE : received.report().local().line();
            Readings onTheLine = reported.readings()
                    .with(Quantity.POWER_W, 0)
                    .with(Quantity.TRIM_HZ, Double.NaN)
                    .with(Quantity.VOLTAGE_V, line.valid(Quantity.VOLTAGE_V).orElse(Double.NaN))
                    .with(
                            Quantity.FREQUENCY_HZ,
                            line.valid(Quantity.FREQUENCY_HZ).orElse(Double.NaN));
            SourceState state = source instanceof Dispatchable ? reported.state() : SourceState.STOPPED;
            return new SourceStatus<>(source, state, onTheLine, received.receivedAt());
        }
    }

    private static double higher(double volts, SourceStatus<?> source) {
        return Math.max(volts, source.readings().valid(Quantity.VOLTAGE_V).orElse(volts));
    }
}
