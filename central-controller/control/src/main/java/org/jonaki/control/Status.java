package org.jonaki.control;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.fleet.Contact;
import org.jonaki.control.fleet.Fleet;
import org.jonaki.control.fleet.Leases;
import org.jonaki.control.genset.Commitment;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.Moment;

/**
 * The village as the controller sees it at one step, for people and programs to read.
 *
 * @param shed the categories that are to be off, most important first
 *
 * @param planTrouble why the rules stand in for a plan, if they do
 * @param pvShare the share of its rating to which PV is held, if any
 * @param strangers CPUs that report but are not in the site file
 */
public record Status(
        Stage stage,
        Balance balance,
        List<GensetSequence> gensets,
        List<Id> shed,
        Commitment commitment,
        Optional<String> planTrouble,
        OptionalDouble pvShare,
        List<CpuStatus> cpus,
        List<Id> strangers) {

    /** How far the controller is in charge. */
    public enum Stage {
        NO_BROKER,
        LISTENING,
        IN_COMMAND
    }

    /**
     * One CPU of the site file.
     *
     * @param report empty while it is offline
     * @param agrees whether it has confirmed the terms that it was last given
     */
    public record CpuStatus(Cpu cpu, Optional<Report> report, boolean agrees) {
        public OptionalDouble loadKw() {
            return meter(Quantity.POWER_W).map(watts -> watts / 1000).findFirst();
        }

        private DoubleStream meter(Quantity quantity) {
            return report.stream().flatMapToDouble(latest -> latest.meter().valid(quantity).stream());
        }
    }

    static Status of(Stage stage, Balance balance, Decisions decisions, Fleet fleet, Leases leases, Moment now) {
        List<CpuStatus> cpus = balance.site().cpus().stream()
                .map(cpu -> {
                    Optional<Report> report = fleet.online(cpu.id(), now).map(Contact::report);
                    return new CpuStatus(
                            cpu, report, report.filter(leases::agreesWith).isPresent());
                })
                .toList();
        return new Status(
                stage,
                balance,
                decisions.gensets().all(),
                decisions.shed(),
                decisions.commitment(),
                decisions.dispatching().advice().trouble(),
                decisions.limits().pvShare(),
                cpus,
                fleet.strangers());
    }

    /** Why the gensets run or rest, as a sentence; may be empty. */
    public String reason() {
        return commitment.reason().get();
    }

    public int cpusOnline() {
        return (int) cpus.stream().filter(cpu -> cpu.report().isPresent()).count();
    }

    /** The sum of the customers' meters that give a value. */
    public OptionalDouble loadKw() {
        return cpus.stream().flatMapToDouble(cpu -> cpu.loadKw().stream()).reduce(Double::sum);
    }

    /** What all sources give together, a charging battery counting against them. */
    public OptionalDouble generationKw() {
        return Stream.of(balance.arrays(), balance.batteries(), balance.gensets())
                .flatMapToDouble(sources -> Balance.totalKw(sources).stream())
                .reduce(Double::sum);
    }

    /** From the sources that hold the grid up, since they report most often; failing those, the meters' median. */
    public OptionalDouble frequencyHz() {
        double[] hertz = Stream.concat(balance.batteries().stream(), balance.gensets().stream())
                .filter(source -> source.state() == SourceState.RUNNING)
                .flatMapToDouble(source -> source.readings().valid(Quantity.FREQUENCY_HZ).stream())
                .limit(1)
                .toArray();
        if (hertz.length == 0) {
            hertz = cpus.stream()
                    .flatMapToDouble(cpu -> cpu.meter(Quantity.FREQUENCY_HZ))
                    .sorted()
                    .toArray();
        }
        return hertz.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(hertz[hertz.length / 2]);
    }
}
