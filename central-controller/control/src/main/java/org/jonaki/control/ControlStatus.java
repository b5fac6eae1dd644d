package org.jonaki.control;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jonaki.control.alarm.AlarmList;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.snapshot.BreakerTelemetry;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/**
 * The village as the controller sees it at one step, for people and programs to read.
 *
 * @param strangers CPUs that report but are not in the site file
 */
public record ControlStatus(
        Stage stage,
        PowerBalance balance,
        Decisions decisions,
        SwitchingState network,
        StandingOrders directives,
        List<AlarmList.Entry> alarms,
        List<CpuStatus> cpus,
        List<Id> strangers,
        NetworkTime now,
        ControlSnapshot snapshot) {

    /** How far the controller is in charge. */
    public enum Stage {
        NO_BROKER,
        LISTENING,
        IN_COMMAND,
        /** Another controller commands this microgrid. */
        STANDING_BY
    }

    /**
     * One CPU of the site, whether its file lists it or it has been approved since.
     *
     * @param report empty while it is offline
     * @param agrees whether it has confirmed the terms that it was last given
     * @param switched whether it has confirmed the last orders to its breakers and contactor
     * @param shed the categories that it is to have off
     */
    public record CpuStatus(Cpu cpu, Optional<Report> report, boolean agrees, boolean switched, Set<Id> shed) {
        public OptionalDouble loadKw() {
            OptionalDouble watts = meter(Quantity.POWER_W);
            return watts.isPresent() ? OptionalDouble.of(watts.getAsDouble() / 1000) : watts;
        }

        private OptionalDouble meter(Quantity quantity) {
            return report.isPresent() ? report.get().meter().valid(quantity) : OptionalDouble.empty();
        }
    }

    ControlStatus withAlarms(List<AlarmList.Entry> others) {
        return new ControlStatus(
                stage,
                balance,
                decisions,
                network,
                directives,
                others,
                cpus,
                strangers,
                now,
                snapshot.withAlarms(others));
    }

    public List<GensetSequence> gensets() {
        return decisions.gensets().all();
    }

    /** The categories that are to be off across the village, most important first. The first may be shared out. */
    public List<Id> shed() {
        return decisions.shed();
    }

    /** Why the rules stand in for a plan, if they do. */
    public Optional<String> planTrouble() {
        return decisions.dispatching().advice().fallbackReason();
    }

    /** The share of its rating to which PV is held, if any. */
    public OptionalDouble pvShare() {
        return decisions.limits().curtailedShare();
    }

    /** Whether a breaker is seen to be open with nothing live behind it, and its CPU has its latest orders. */
    public boolean isDeadBehind(Id breaker) {
        BreakerTelemetry seen = balance.topology().breaker(breaker);
        Site site = balance.site();
        return stage == Stage.IN_COMMAND
                && seen.isOpen()
                && !seen.hasVoltageOfAtLeast(BreakerTelemetry.LIVE_SHARE, site)
                && !isVoltageSeenBehind(breaker)
                && cpus.stream()
                        .allMatch(one -> one.switched()
                                || !(one.cpu().breakers().contains(breaker)
                                        || one.cpu().sources().contains(breaker)
                                        || (one.cpu().formsGrid()
                                                && site.pathTo(one.cpu().feeder())
                                                        .contains(breaker))));
    }

    /** Whether a customer's meter shows voltage on a feeder, or on one that is joined to its far end. */
    public boolean isVoltageSeenBehind(Id feeder) {
        Site site = balance.site();
        return cpus.stream().anyMatch(one -> {
            List<Id> path = site.pathTo(one.cpu().feeder());
            return path.contains(feeder)
                    && path.subList(0, path.indexOf(feeder)).stream()
                            .noneMatch(between ->
                                    balance.topology().breaker(between).isOpen())
                    && one.report().stream()
                            .map(report ->
                                    report.local().isApart() ? report.local().line() : report.meter())
                            .anyMatch(readings ->
                                    readings.valid(Quantity.VOLTAGE_V).orElse(0)
                                            >= BreakerTelemetry.LIVE_SHARE * site.voltageV());
        });
    }

    /** Why the gensets run or rest, as a sentence; may be empty. */
    public String reason() {
        return decisions.commitment().reason().get();
    }

    public Optional<CpuStatus> cpu(Id id) {
        return cpus.stream().filter(one -> one.cpu().id().equals(id)).findFirst();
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

    /** From the grids and ties that give a figure; below zero for export. */
    public OptionalDouble importKw() {
        return balance.topology().externalBreakers().stream()
                .flatMapToDouble(line -> line.kw().stream())
                .map(kw -> -kw)
                .reduce(Double::sum);
    }

    /** What all sources give together, a charging battery counting against them. */
    public OptionalDouble generationKw() {
        return Stream.of(balance.arrays(), balance.batteries(), balance.gensets())
                .flatMapToDouble(sources -> PowerBalance.totalKw(sources).stream())
                .reduce(Double::sum);
    }

    /** From the sources that hold the grid up, since they report most often; failing those, the meters' median. */
    public OptionalDouble frequencyHz() {
        OptionalDouble atASource = balance.measured(Quantity.FREQUENCY_HZ);
        if (atASource.isPresent()) {
            return atASource;
        }
        double[] hertz = cpus.stream()
                .flatMapToDouble(cpu -> cpu.meter(Quantity.FREQUENCY_HZ).stream())
                .sorted()
                .toArray();
        return hertz.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(hertz[hertz.length / 2]);
    }
}
