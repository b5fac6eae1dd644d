package org.jonaki.control.balance;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jonaki.control.fleet.Contact;
import org.jonaki.control.fleet.Fleet;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.Moment;

/**
 * Where the village's power comes from at one moment. The load is taken from the sources, not from customers' meters:
 * it then includes losses and every CPU that is offline. A source that gives no valid figure counts for nothing.
 *
 * @param backupsKw what households' own batteries give to steady the line, which is load that the village must take on
 */
public record Balance(
        Site site, List<Seen<Pv>> arrays, List<Seen<Battery>> batteries, List<Seen<Genset>> gensets, double backupsKw) {

    private static final Set<SourceState> NOT_SERVING =
            Set.of(SourceState.STOPPED, SourceState.STOPPING, SourceState.FAULT);

    /** Low enough that a 110 V village whose site file leaves the voltage out does not pass for dead. */
    private static final double DEAD_BUS = 0.25;

    public static Balance of(Site site, Fleet fleet, Moment now) {
        var contactOfSource = new HashMap<Id, Contact>();
        double backupsKw = 0;
        for (Cpu cpu : site.cpus()) {
            Optional<Contact> contact = fleet.online(cpu.id(), now);
            if (contact.isPresent()) {
                cpu.sources().forEach(id -> contactOfSource.put(id, contact.get()));
                backupsKw += cpu.contactor().isEmpty() || cpu.formsGrid()
                        ? 0
                        : backupKw(cpu, contact.get().report());
            }
        }
        return new Balance(
                site,
                seen(site.sources(Pv.class), contactOfSource),
                seen(site.sources(Battery.class), contactOfSource),
                seen(site.sources(Genset.class), contactOfSource),
                backupsKw);
    }

    /** What the batteries and gensets carry together; below zero when the sun charges. */
    public double netKw() {
        return totalKw(batteries).orElse(0) + totalKw(gensets).orElse(0) + backupsKw;
    }

    public double demandKw() {
        return Math.max(0, netKw() + totalKw(arrays).orElse(0));
    }

    public Storage storage() {
        return new Storage(batteries.stream().filter(Balance::isSound).toList());
    }

    /** What is given by batteries that cannot be counted on for more. */
    public double unsoundBatteriesKw() {
        return Math.max(
                0,
                totalKw(batteries.stream().filter(battery -> !isSound(battery)).toList())
                        .orElse(0));
    }

    public boolean everyBatteryIsReadable() {
        return batteries.stream().allMatch(Balance::isReadable);
    }

    /** When the oldest of the figures in {@link #netKw} arrived. */
    public Moment asOf() {
        return firm().filter(source -> source.kw().isPresent())
                .map(Seen::heard)
                .min(Comparator.naturalOrder())
                .orElse(Moment.LONG_AGO);
    }

    /** A genset at rest has no voltage of its own, so it says nothing about the bus. */
    public boolean isBlackout() {
        Stream<Seen<?>> onBus = Stream.concat(
                batteries.stream(), gensets.stream().filter(genset -> genset.state() == SourceState.RUNNING));
        OptionalDouble volts = onBus.flatMapToDouble(source -> source.readings().valid(Quantity.VOLTAGE_V).stream())
                .max();
        if (volts.isPresent()) {
            return volts.getAsDouble() < DEAD_BUS * site.voltageV();
        }
        return batteries.isEmpty()
                && !gensets.isEmpty()
                && gensets.stream().allMatch(genset -> genset.kw().equals(OptionalDouble.of(0)));
    }

    /** The sum over the sources that give a figure; empty if none does. */
    public static OptionalDouble totalKw(List<? extends Seen<?>> sources) {
        OptionalDouble total = OptionalDouble.empty();
        for (Seen<?> source : sources) {
            OptionalDouble kw = source.kw();
            total = kw.isPresent() ? OptionalDouble.of(total.orElse(0) + kw.getAsDouble()) : total;
        }
        return total;
    }

    private Stream<Seen<?>> firm() {
        return Stream.concat(batteries.stream(), gensets.stream());
    }

    private static boolean isSound(Seen<Battery> battery) {
        return isReadable(battery) && !NOT_SERVING.contains(battery.state());
    }

    private static boolean isReadable(Seen<Battery> battery) {
        return battery.kw().isPresent() && battery.soc().isPresent();
    }

    private static double backupKw(Cpu cpu, Report report) {
        return report.sources().stream()
                .filter(source -> !report.local().isApart() && !cpu.sources().contains(source.id()))
                .mapToDouble(source ->
                        Math.max(0, source.readings().valid(Quantity.POWER_W).orElse(0)) / 1000)
                .sum();
    }

    /** Behind an open contactor a source gives the village nothing, and the voltage that matters is the line's. */
    private static <T extends Source> Seen<T> seen(T source, Report.Source told, Contact contact) {
        Report.Local local = contact.report().local();
        if (!local.isApart()) {
            return new Seen<>(source, told.state(), told.readings(), contact.heard());
        }
        Readings onTheLine = told.readings()
                .with(Quantity.POWER_W, 0)
                .with(Quantity.VOLTAGE_V, local.line().valid(Quantity.VOLTAGE_V).orElse(Double.NaN))
                .with(
                        Quantity.FREQUENCY_HZ,
                        local.line().valid(Quantity.FREQUENCY_HZ).orElse(Double.NaN));
        return new Seen<>(
                source, source instanceof Genset ? told.state() : SourceState.STOPPED, onTheLine, contact.heard());
    }

    private static <T extends Source> List<Seen<T>> seen(List<T> sources, Map<Id, Contact> contactOfSource) {
        return sources.stream()
                .map(source -> Optional.ofNullable(contactOfSource.get(source.id()))
                        .flatMap(contact ->
                                contact.report().source(source.id()).map(told -> seen(source, told, contact)))
                        .orElseGet(() -> new Seen<>(source, SourceState.UNKNOWN, Readings.NONE, Moment.LONG_AGO)))
                .toList();
    }
}
