package org.jonaki.agent.device;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jonaki.agent.profile.Profile;
import org.jonaki.agent.profile.Table;

/** One request that fills neighbouring slots. */
final class Read {
    private static final Comparator<Slot> IN_ORDER = Comparator.<Slot>comparingInt(
                    slot -> slot.point.place().unit().orElse(0))
            .thenComparing(slot -> slot.point.place().table())
            .thenComparingInt(slot -> slot.address);

    private final Bus.Unit unit;
    private final Table table;
    private final int first;
    private final List<Slot> slots = new ArrayList<>();
    private int end;

    /** Some devices refuse a whole read for one register in it that they lack. */
    private boolean oneByOne;

    private Read(Bus.Unit unit, Slot slot) {
        this.unit = unit;
        this.table = slot.point.place().table();
        this.first = slot.address;
    }

    /** The fewest requests that the device's manners allow. */
    static List<Read> grouped(Collection<Slot> slots, Fitting fitting) {
        var reads = new ArrayList<Read>();
        for (Slot slot : slots.stream().sorted(IN_ORDER).toList()) {
            Bus.Unit unit = fitting.unit(slot.point.place().unit());
            if (reads.isEmpty()
                    || !reads.get(reads.size() - 1)
                            .reaches(unit, slot, fitting.profile().manners())) {
                reads.add(new Read(unit, slot));
            }
            Read read = reads.get(reads.size() - 1);
            read.slots.add(slot);
            read.end = Math.max(read.end, slot.end());
        }
        return reads;
    }

    /** A slot whose registers the device refuses is left with no value. */
    void fetch(Bus bus) throws DeviceException {
        if (!oneByOne && fill(bus, slots, first, end)) {
            return;
        }
        for (Slot slot : slots) {
            if (slots.size() == 1 || !fill(bus, List.of(slot), slot.address, slot.end())) {
                slot.refuse();
            }
        }
        oneByOne = slots.stream().anyMatch(slot -> !slot.refused);
    }

    private boolean fill(Bus bus, List<Slot> some, int from, int to) throws DeviceException {
        try {
            int[] words = bus.read(unit, table, from, to - from);
            for (Slot slot : some) {
                slot.take(words, from);
            }
            return true;
        } catch (DeviceException e) {
            if (e.kind() == DeviceException.Kind.REFUSED) {
                return false;
            }
            throw e;
        }
    }

    private boolean reaches(Bus.Unit other, Slot slot, Profile.Manners manners) {
        return unit.equals(other)
                && table == slot.point.place().table()
                && slot.address - end <= manners.longestGap()
                && slot.end() - first <= manners.longestRead();
    }
}
