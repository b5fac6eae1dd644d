package org.jonaki.agent.metering;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.device.DeviceSample;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.time.PlantTime;

/** The energy of the open interval, over all of a CPU's devices. */
final class IntervalEnergy {
    private final List<DeviceConfig> devices;
    private final List<EnergyChannel> channels = new ArrayList<>();

    IntervalEnergy(List<DeviceConfig> devices) {
        this.devices = devices;
        for (DeviceConfig device : devices) {
            if (!device.role().generates()) {
                channels.add(new EnergyChannel(device, Quantity.IMPORT_WH));
            }
            channels.add(new EnergyChannel(device, Quantity.EXPORT_WH));
        }
    }

    void resume(Map<String, Long> counters, PlantTime storedAt) {
        channels.forEach(channel ->
                Optional.ofNullable(counters.get(channel.key())).ifPresent(wh -> channel.resume(wh, storedAt)));
    }

    /** {@code samples} has one for each device, in their order. */
    void read(List<DeviceSample> samples, PlantTime now) {
        channels.forEach(channel -> channel.read(samples.get(devices.indexOf(channel.device)), now));
    }

    boolean hasNewCounters() {
        return channels.stream().anyMatch(EnergyChannel::isNew);
    }

    /** Without a line meter, import and export are what is left when the interval's use and own supply are netted. */
    Interval.Energy energy() {
        long generation = sum(Quantity.EXPORT_WH, device -> device.role().generates());
        Predicate<DeviceConfig> battery = device -> device.role().storesEnergy();
        long own = generation + sum(Quantity.EXPORT_WH, battery) - sum(Quantity.IMPORT_WH, battery);
        long use = sum(Quantity.IMPORT_WH, named(DeviceConfig.METER));
        if (devices.stream().noneMatch(named(DeviceConfig.LINE_METER))) {
            long fedBack = sum(Quantity.EXPORT_WH, named(DeviceConfig.METER));
            return new Interval.Energy(Math.max(0, use - own), Math.max(0, own - use) + fedBack, generation, use);
        }
        long imported = sum(Quantity.IMPORT_WH, named(DeviceConfig.LINE_METER));
        long exported = sum(Quantity.EXPORT_WH, named(DeviceConfig.LINE_METER));
        boolean metered = devices.stream().anyMatch(named(DeviceConfig.METER));
        return new Interval.Energy(
                imported, exported, generation, metered ? use : Math.max(0, imported - exported + own));
    }

    List<Interval.Line> lines() {
        return devices.stream()
                .filter(device -> device.role() == DeviceRole.METER
                        && !device.id().equals(DeviceConfig.METER)
                        && !device.id().equals(DeviceConfig.LINE_METER))
                .map(device -> new Interval.Line(
                        device.id(), sum(Quantity.IMPORT_WH, device::equals), sum(Quantity.EXPORT_WH, device::equals)))
                .toList();
    }

    Stream<Interval.Note> notes() {
        return channels.stream().flatMap(EnergyChannel::notes);
    }

    Map<String, Long> counters() {
        var counters = new TreeMap<String, Long>();
        channels.forEach(channel -> channel.counterWh().ifPresent(wh -> counters.put(channel.key(), wh)));
        return counters;
    }

    void startNextInterval() {
        channels.forEach(EnergyChannel::startNextInterval);
    }

    private long sum(Quantity quantity, Predicate<DeviceConfig> which) {
        return channels.stream()
                .filter(channel -> channel.quantity == quantity && which.test(channel.device))
                .mapToLong(EnergyChannel::wholeWh)
                .sum();
    }

    private static Predicate<DeviceConfig> named(Id meter) {
        return device -> device.id().equals(meter);
    }
}
