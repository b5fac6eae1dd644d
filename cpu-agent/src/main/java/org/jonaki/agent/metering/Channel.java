package org.jonaki.agent.metering;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.device.Fitting;
import org.jonaki.agent.device.Sample;
import org.jonaki.agent.profile.RegisterMap;
import org.jonaki.agent.profile.Role;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Reading;
import org.jonaki.protocol.time.Moment;

/** The energy that passes one device in one direction: from its counter or, where it has none, from its power. */
final class Channel {
    /** A counter may run at this many times the device's rating. */
    private static final double OVERLOAD = 2;

    /** A power reading is not taken to have held for longer. */
    private static final long LONGEST_HOLD_MS = 3_600_000;

    final Device device;
    final Quantity quantity;

    private final Set<Interval.Note> notes = EnumSet.noneOf(Interval.Note.class);
    private Optional<Counter> counter = Optional.empty();
    private double wh;
    private boolean stored;
    private boolean silent;
    private Optional<Moment> summed = Optional.empty();

    Channel(Device device, Quantity quantity) {
        this.device = device;
        this.quantity = quantity;
    }

    /** Names it in the store. A device of another kind must not go on from the last one's counter. */
    String key() {
        Fitting fitting = device.fitting();
        return String.join(
                "/",
                device.id().text(),
                fitting.profile().name(),
                fitting.unit() + (fitting.reversed() ? "r" : ""),
                RegisterMap.nameOf(quantity));
    }

    void resume(long storedWh, Moment storedAt) {
        counter = Optional.of(Counter.at(storedWh, storedAt));
        stored = true;
    }

    void read(Sample sample, Moment now) {
        Reading reading = sample.readings().get(quantity);
        silent = counter.isPresent() && !(reading instanceof Reading.Valid);
        if (reading instanceof Reading.Valid valid) {
            long readWh = Math.round(valid.value());
            Counter.Count count = counter.orElseGet(() -> Counter.at(readWh, now))
                    .read(readWh, new Counter.Limits(OVERLOAD * 1000 * device.ratedKw(), sample.wrapWh()), now);
            counter = Optional.of(count.next());
            wh += (double) count.addedWh();
            count.note().ifPresent(notes::add);
        } else if (reading == Reading.Missing.NOT_FITTED && counter.isEmpty()) {
            sum(sample.readings().valid(Quantity.POWER_W).orElse(0), now);
        }
        summed = Optional.of(now);
    }

    /** Whether it has met a counter whose starting value is not yet on disk. */
    boolean isNew() {
        return counter.isPresent() && !stored;
    }

    Optional<Long> counterWh() {
        return counter.map(Counter::wh);
    }

    long wholeWh() {
        return (long) wh;
    }

    Stream<Interval.Note> notes() {
        boolean unread = silent || counter.flatMap(Counter::stray).isPresent();
        return Stream.concat(notes.stream(), unread ? Stream.of(Interval.Note.SILENT) : Stream.empty());
    }

    /** Begins the next interval, with the part of a watt-hour that is left over. */
    void carryOver() {
        wh -= (double) wholeWh();
        notes.clear();
        stored = counter.isPresent();
    }

    private void sum(double watts, Moment now) {
        // A meter's power is positive for import, and a source's for export.
        boolean forward = (quantity == Quantity.IMPORT_WH) == (device.role() == Role.METER);
        double flowW = forward ? watts : -watts;
        if (flowW > 0 && summed.isPresent()) {
            wh += flowW
                    * (double) Math.min(
                            LONGEST_HOLD_MS, now.millis() - summed.get().millis())
                    / 3_600_000;
            notes.add(Interval.Note.ESTIMATED);
        }
    }
}
