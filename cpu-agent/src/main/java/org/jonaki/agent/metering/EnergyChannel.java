package org.jonaki.agent.metering;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.device.DeviceInstallation;
import org.jonaki.agent.device.DeviceSample;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.agent.profile.RegisterMap;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Reading;
import org.jonaki.protocol.time.PlantTime;

/** The energy that passes one device in one direction: from its counter or, where it has none, from its power. */
final class EnergyChannel {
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

    EnergyChannel(DeviceConfig device, Quantity quantity) {
        this.device = device;
        this.quantity = quantity;
    }

    /** Names it in the store. A device of another kind must not go on from the last one's counter. */
    String key() {
        DeviceInstallation installation = device.installation();
        return String.join(
                "/",
                device.id().text(),
                installation.profile().name(),
                installation.unit() + (installation.reversed() ? "r" : ""),
                RegisterMap.nameOf(quantity));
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

    Optional<Long> counterWh() {
        return counter.map(EnergyCounter::wh);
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
