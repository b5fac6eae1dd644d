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
        Site site,
        List<Seen<Pv>> arrays,
        List<Seen<Battery>> batteries,
        List<Seen<Genset>> gensets,
        Layout layout,
        double backupsKw) {

    private static final Set<SourceState> NOT_SERVING =
            Set.of(SourceState.STOPPED, SourceState.STOPPING, SourceState.FAULT);

    /** Low enough that a 110 V village whose site file leaves the voltage out does not pass for dead. */
    private static final double DEAD_BUS = 0.25;

    /** The last word from the CPU of a source, and whether an open feeder parts that from the main bus. */
    private record Place(Contact contact, boolean cutOff) {}

    public static Balance of(Site site, Fleet fleet, Moment now) {
        Layout layout = Layout.of(site, fleet, now);
        var places = new HashMap<Id, Place>();
        double backupsKw = 0;
        for (Cpu cpu : site.cpus()) {
            Optional<Contact> contact = fleet.online(cpu.id(), now);
            if (contact.isPresent()
                    && (!cpu.sources().isEmpty() || cpu.contactor().isPresent())) {
                boolean cutOff = layout.isCutOff(cpu.feeder());
                cpu.sources().forEach(id -> places.put(id, new Place(contact.get(), cutOff)));
                backupsKw += cpu.contactor().isEmpty() || cpu.formsGrid() || cutOff
                        ? 0
                        : backupKw(cpu, contact.get().report());
            }
        }
        return new Balance(
                site,
                seen(site.sources(Pv.class), places),
                seen(site.sources(Battery.class), places),
                seen(site.sources(Genset.class), places),
                layout,
                backupsKw);
    }

    /** The arrays, then the batteries, then the gensets. */
    public Stream<Seen<?>> sources() {
        return Stream.concat(arrays.stream(), firm());
    }

    /** What the batteries, gensets, grids and ties carry together; below zero when the sun gives more than is used. */
    public double netKw() {
        return totalKw(batteries).orElse(0) + totalKw(gensets).orElse(0) + layout.inflowKw() + backupsKw;
    }

    public double demandKw() {
        return Math.max(0, netKw() + totalKw(arrays).orElse(0));
    }

    /** Whether an open feeder parts a source from the main bus. */
    public boolean isCutOff(Id source) {
        return !layout.cutOff().isEmpty()
                && site.cpus().stream()
                        .anyMatch(cpu -> cpu.sources().contains(source) && layout.isCutOff(cpu.feeder()));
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

    /** Whether every battery, grid and tie tells what it gives. */
    public boolean isReadable() {
        return batteries.stream().allMatch(battery -> isReadable(battery) || battery.state() == SourceState.FAULT)
                && layout.outward().stream().allMatch(line -> line.kw().isPresent());
    }

    /** From the first source that holds the grid up and gives it. */
    public OptionalDouble measured(Quantity quantity) {
        return firm().filter(source -> source.state() == SourceState.RUNNING)
                .flatMapToDouble(source -> source.readings().valid(quantity).stream())
                .findFirst();
    }

    /** When the oldest of the figures in {@link #netKw} arrived. */
    public Moment asOf() {
        return Stream.concat(
                        firm().filter(source -> source.kw().isPresent()).map(Seen::heard),
                        layout.outward().stream()
                                .filter(line -> line.kw().isPresent())
                                .map(SeenBreaker::heard))
                .min(Comparator.naturalOrder())
                .orElse(Moment.LONG_AGO);
    }

    /** A genset at rest has no voltage of its own, so it says nothing about the bus. */
    public boolean isBlackout() {
        double volts = layout.busVolts().orElse(Double.NEGATIVE_INFINITY);
        for (Seen<Battery> battery : batteries) {
            volts = higher(volts, battery);
        }
        for (Seen<Genset> genset : gensets) {
            volts = genset.state() == SourceState.RUNNING ? higher(volts, genset) : volts;
        }
        if (Double.isFinite(volts)) {
            return volts < DEAD_BUS * site.voltageV();
        }
        return batteries.isEmpty()
                && gensets.size() + layout.outward().size() > 0
                && layout.outward().stream().allMatch(SeenBreaker::isOpen)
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
        double claimedKw = report.sources().stream()
                .filter(source -> !report.local().isApart() && !cpu.sources().contains(source.id()))
                .mapToDouble(source ->
                        Math.max(0, source.readings().valid(Quantity.POWER_W).orElse(0)) / 1000)
                .sum();
        return Math.min(claimedKw, cpu.backupKw());
    }

    /** Behind an open contactor or feeder a source gives the village nothing, and only the line's voltage matters. */
    private static <T extends Source> Seen<T> seen(T source, Report.Source told, Place place) {
        Report.Local local = place.contact().report().local();
        if (!local.isApart() && !place.cutOff()) {
            return new Seen<>(
                    source, told.state(), told.readings(), place.contact().heard());
        }
        Readings line = place.cutOff() ? Readings.NONE : local.line();
        Readings onTheLine = told.readings()
                .with(Quantity.POWER_W, 0)
                .with(Quantity.TRIM_HZ, Double.NaN)
                .with(Quantity.VOLTAGE_V, line.valid(Quantity.VOLTAGE_V).orElse(Double.NaN))
                .with(Quantity.FREQUENCY_HZ, line.valid(Quantity.FREQUENCY_HZ).orElse(Double.NaN));
        return new Seen<>(
                source,
                source instanceof Genset ? told.state() : SourceState.STOPPED,
                onTheLine,
                place.contact().heard());
    }

    private static <T extends Source> List<Seen<T>> seen(List<T> sources, Map<Id, Place> places) {
        return sources.stream()
                .map(source -> Optional.ofNullable(places.get(source.id()))
                        .flatMap(place ->
                                place.contact().report().source(source.id()).map(told -> seen(source, told, place)))
                        .orElseGet(() -> new Seen<>(source, SourceState.UNKNOWN, Readings.NONE, Moment.LONG_AGO)))
                .toList();
    }

    private static double higher(double volts, Seen<?> source) {
        return Math.max(volts, source.readings().valid(Quantity.VOLTAGE_V).orElse(volts));
    }
}
