package org.jonaki.agent.metering;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.device.Sample;
import org.jonaki.agent.profile.Role;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.time.Moment;

/** The energy of the interval in hand, over all of a CPU's devices. */
final class Tally {
    private final List<Device> devices;
    private final List<List<Channel>> byDevice;
    private final List<Channel> channels;

    Tally(List<Device> devices) {
        this.devices = devices;
        byDevice = devices.stream()
                .map(device -> device.role() == Role.PV || device.role() == Role.GENSET
                        ? List.of(new Channel(device, Quantity.EXPORT_WH))
                        : List.of(new Channel(device, Quantity.IMPORT_WH), new Channel(device, Quantity.EXPORT_WH)))
                .toList();
        channels = byDevice.stream().flatMap(List::stream).toList();
    }

    void resume(Map<String, Long> counters, Moment storedAt) {
        channels.forEach(channel ->
                Optional.ofNullable(counters.get(channel.key())).ifPresent(wh -> channel.resume(wh, storedAt)));
    }

    void read(int device, Sample sample, Moment now) {
        for (Channel channel : byDevice.get(device)) {
            channel.read(sample, now);
        }
    }

    boolean hasNewCounters() {
        return channels.stream().anyMatch(Channel::isNew);
    }

    /** Without a line meter, import and export are what is left when the interval's use and own supply are netted. */
    Interval.Energy energy() {
        long generation = sum(Quantity.EXPORT_WH, device -> device.role() == Role.PV || device.role() == Role.GENSET);
        Predicate<Device> battery = device -> device.role() == Role.BATTERY;
        long own = generation + sum(Quantity.EXPORT_WH, battery) - sum(Quantity.IMPORT_WH, battery);
        long use = sum(Quantity.IMPORT_WH, named(Device.METER));
        if (devices.stream().noneMatch(named(Device.LINE_METER))) {
            long fedBack = sum(Quantity.EXPORT_WH, named(Device.METER));
            return new Interval.Energy(Math.max(0, use - own), Math.max(0, own - use) + fedBack, generation, use);
        }
        long imported = sum(Quantity.IMPORT_WH, named(Device.LINE_METER));
        long exported = sum(Quantity.EXPORT_WH, named(Device.LINE_METER));
        boolean metered = devices.stream().anyMatch(named(Device.METER));
        return new Interval.Energy(
                imported, exported, generation, metered ? use : Math.max(0, imported - exported + own));
    }

    List<Interval.Line> lines() {
        return devices.stream()
                .filter(device -> device.role() == Role.METER
                        && !device.id().equals(Device.METER)
                        && !device.id().equals(Device.LINE_METER))
                .map(device -> new Interval.Line(
                        device.id(), sum(Quantity.IMPORT_WH, device::equals), sum(Quantity.EXPORT_WH, device::equals)))
                .toList();
    }

    Stream<Interval.Note> notes() {
        return channels.stream().flatMap(Channel::notes);
    }

    Map<String, Long> counters() {
        var counters = new TreeMap<String, Long>();
        channels.forEach(channel -> channel.counterWh().ifPresent(wh -> counters.put(channel.key(), wh)));
        return counters;
    }

    void carryOver() {
        channels.forEach(Channel::carryOver);
    }

    private long sum(Quantity quantity, Predicate<Device> which) {
        return channels.stream()
                .filter(channel -> channel.quantity == quantity && which.test(channel.device))
                .mapToLong(Channel::wholeWh)
                .sum();
    }

    private static Predicate<Device> named(Id meter) {
        return device -> device.id().equals(meter);
    }
}
