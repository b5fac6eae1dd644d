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
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.Moment;

/**
 * Where the village's power comes from at one moment. The load is taken from the sources, not from customers' meters:
 * it then includes losses and every CPU that is offline. A source that gives no valid figure counts for nothing.
 */
public record Balance(Site site, List<Seen<Pv>> arrays, List<Seen<Battery>> batteries, List<Seen<Genset>> gensets) {

    private static final Set<SourceState> NOT_SERVING =
            Set.of(SourceState.STOPPED, SourceState.STOPPING, SourceState.FAULT);

    /** Low enough that a 110 V village whose site file leaves the voltage out does not pass for dead. */
    private static final double DEAD_BUS = 0.25;

    public static Balance of(Site site, Fleet fleet, Moment now) {
        var contactOfSource = new HashMap<Id, Contact>();
        for (Cpu cpu : site.cpus()) {
            fleet.online(cpu.id(), now)
                    .ifPresent(contact -> cpu.sources().forEach(id -> contactOfSource.put(id, contact)));
        }
        return new Balance(
                site,
                seen(site.sources(Pv.class), contactOfSource),
                seen(site.sources(Battery.class), contactOfSource),
                seen(site.sources(Genset.class), contactOfSource));
    }

    /** What the batteries and gensets carry together; below zero when the sun charges. */
    public double netKw() {
        return totalKw(batteries).orElse(0) + totalKw(gensets).orElse(0);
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

    private static <T extends Source> List<Seen<T>> seen(List<T> sources, Map<Id, Contact> contactOfSource) {
        return sources.stream()
                .map(source -> Optional.ofNullable(contactOfSource.get(source.id()))
                        .flatMap(contact -> contact.report()
                                .source(source.id())
                                .map(told -> new Seen<>(source, told.state(), told.readings(), contact.heard())))
                        .orElseGet(() -> new Seen<>(source, SourceState.UNKNOWN, Readings.NONE, Moment.LONG_AGO)))
                .toList();
    }
}
