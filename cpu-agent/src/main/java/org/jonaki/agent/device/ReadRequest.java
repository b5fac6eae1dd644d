package org.jonaki.agent.device;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.agent.profile.RegisterTable;

/** One request that reads neighbouring values. */
final class ReadRequest {
    private static final Comparator<RegisterValue> BY_ADDRESS = Comparator.<RegisterValue>comparingInt(
                    register -> register.point.location().unit().orElse(0))
            .thenComparing(register -> register.point.location().table())
            .thenComparingInt(register -> register.address);

    private final RegisterBus.Unit unit;
    private final RegisterTable table;
    private final int first;
    private final List<RegisterValue> values = new ArrayList<>();
    private int end;

    /** Some devices refuse a whole read for one register in it that they lack. */
    private boolean oneByOne;

    private ReadRequest(RegisterBus.Unit unit, RegisterValue register) {
        this.unit = unit;
        this.table = register.point.location().table();
        this.first = register.address;
    }

    /** The fewest requests that the device's pacing allows. */
    static List<ReadRequest> grouped(Collection<RegisterValue> registerValues, DeviceInstallation installation) {
        DeviceProfile.Pacing pacing = installation.profile().pacing();
        var reads = new ArrayList<ReadRequest>();
        for (RegisterValue register : registerValues.stream().sorted(BY_ADDRESS).toList()) {
            RegisterBus.Unit unit = installation.unit(register.point.location().unit());
            if (reads.isEmpty() || !reads.get(reads.size() - 1).canInclude(unit, register, pacing)) {
                reads.add(new ReadRequest(unit, register));
            }
            ReadRequest read = reads.get(reads.size() - 1);
            read.values.add(register);
            read.end = Math.max(read.end, register.end());
        }
        return reads;
    }

    /** A value whose registers the device refuses is left empty. */
    void fetch(RegisterBus bus) throws DeviceException {
        if (!oneByOne && fill(bus, values, first, end)) {
            return;
        }
        for (RegisterValue register : values) {
            if (values.size() == 1 || !fill(bus, List.of(register), register.address, register.end())) {
                register.markRefused();
            }
        }
        oneByOne = values.stream().anyMatch(register -> !register.refused);
    }

    private boolean fill(RegisterBus bus, List<RegisterValue> some, int from, int to) throws DeviceException {
        try {
            int[] words = bus.read(unit, table, from, to - from);
            for (RegisterValue register : some) {
                register.decode(words, from);
            }
            return true;
        } catch (DeviceException e) {
            if (e.kind() == DeviceException.Kind.REFUSED) {
                return false;
            }
            throw e;
        }
    }

    private boolean canInclude(RegisterBus.Unit other, RegisterValue register, DeviceProfile.Pacing pacing) {
        return unit.equals(other)
                && table == register.point.location().table()
                && register.address - end <= pacing.longestGap()
                && register.end() - first <= pacing.longestRead();
    }
}
