package org.jonaki.agent.metering;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.device.DeviceInstallation;
import org.jonaki.agent.device.DeviceSample;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.agent.profile.RegisterMap;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Reading;
import org.jonaki.protocol.time.PlantTime;

/** The energy of the open interval, over all of a CPU's devices. */
final class IntervalEnergy {
    private final List<DeviceConfig> devices;
    private final List<Channel> channels = new ArrayList<>();

    IntervalEnergy(List<DeviceConfig> devices) {
        this.devices = devices;
        for (DeviceConfig device : devices) {
            if (!device.role().generates()) {
                channels.add(new Channel(device, Quantity.IMPORT_WH));
            }
            channels.add(new Channel(device, Quantity.EXPORT_WH));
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
        return channels.stream().anyMatch(Channel::isNew);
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
        return channels.stream().flatMap(Channel::notes);
    }

    Map<String, Long> counters() {
        var counters = new TreeMap<String, Long>();
        channels.forEach(channel -> channel.counter.ifPresent(counter -> counters.put(channel.key(), counter.wh())));
        return counters;
    }

    void startNextInterval() {
        channels.forEach(Channel::startNextInterval);
    }

    private long sum(Quantity quantity, Predicate<DeviceConfig> which) {
        return channels.stream()
                .filter(channel -> channel.quantity == quantity && which.test(channel.device))
                .mapToLong(Channel::wholeWh)
                .sum();
    }

    private static Predicate<DeviceConfig> named(Id meter) {
        return device -> device.id().equals(meter);
    }

    /** The energy that passes one device in one direction: from its counter or, where it has none, from its power. */
    private static final class Channel {
        /** A counter may run at this many times the device's rating. */
        private static final double MAX_OVERLOAD = 2;

        /** A power reading is not taken to have held for longer. */
        private static final long MAX_HOLD_MS = 3_600_000;

        final DeviceConfig device;
        final Quantity quantity;

        private final Set<Interval.Note> notes = EnumSet.noneOf(Interval.Note.class);
        private Optional<EnergyCounter> counter = Optional.empty();
        private double wh;
        private boolean stored;
        private boolean silent;
        private Optional<PlantTime> lastReadAt = Optional.empty();

        Channel(DeviceConfig device, Quantity quantity) {
            this.device = device;
            this.quantity = quantity;
        }

        /** Names it in the store. A device of another kind must not go on from the last one's counter. */
        String key() {
            DeviceInstallation installation = device.installation();
            String unit = installation.unit() + (installation.reversed() ? "r" : "");
            return device.id() + "/" + installation.profile().name() + "/" + unit + "/" + RegisterMap.nameOf(quantity);
        }

        void resume(long storedWh, PlantTime storedAt) {
            counter = Optional.of(EnergyCounter.at(storedWh, storedAt));
            stored = true;
        }

        void read(DeviceSample sample, PlantTime now) {
            Reading reading = sample.readings().get(quantity);
            silent = counter.isPresent() && !(reading instanceof Reading.Valid);
            if (reading instanceof Reading.Valid valid) {
                long readWh = Math.round(valid.value());
                var limits = new EnergyCounter.GrowthLimits(MAX_OVERLOAD * 1000 * device.ratedKw(), sample.wrapWh());
                EnergyCounter.Increment count =
                        counter.orElse(EnergyCounter.at(readWh, now)).read(readWh, limits, now);
                counter = Optional.of(count.next());
                wh += (double) count.addedWh();
                count.note().ifPresent(notes::add);
            } else if (reading == Reading.Missing.NOT_FITTED && counter.isEmpty()) {
                integratePower(sample.readings().valid(Quantity.POWER_W).orElse(0), now);
            }
            lastReadAt = Optional.of(now);
        }

        /** Whether it has found a counter whose starting value is not yet on disk. */
        boolean isNew() {
            return counter.isPresent() && !stored;
        }

        long wholeWh() {
            return (long) wh;
        }

        Stream<Interval.Note> notes() {
            boolean unread = silent || counter.flatMap(EnergyCounter::outlier).isPresent();
            return Stream.concat(notes.stream(), unread ? Stream.of(Interval.Note.SILENT) : Stream.empty());
        }

        /** Begins the next interval, with the part of a watt-hour that is left over. */
        void startNextInterval() {
            wh -= (double) wholeWh();
            notes.clear();
            stored = counter.isPresent();
        }

        private void integratePower(double watts, PlantTime now) {
            // A meter's power is positive for import, and a source's for export.
            boolean forward = (quantity == Quantity.IMPORT_WH) == (device.role() == DeviceRole.METER);
            double flowW = forward ? watts : -watts;
            if (flowW > 0 && lastReadAt.isPresent()) {
                long heldMs = Math.min(MAX_HOLD_MS, now.since(lastReadAt.get()).toMillis());
                wh += flowW * (double) heldMs / 3_600_000;
                notes.add(Interval.Note.ESTIMATED);
            }
        }
    }
}
