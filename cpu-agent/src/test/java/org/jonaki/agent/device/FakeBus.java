package org.jonaki.agent.device;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.agent.profile.RegisterTable;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.testing.Needs;

/** A line whose units all have the same registers. It refuses any address that it was not given. */
public final class FakeBus implements RegisterBus {
    public final List<String> reads = new ArrayList<>();
    public final List<String> writes = new ArrayList<>();

    /** If set, a write is taken and forgotten. */
    public boolean forgetful;

    private final Map<Integer, Integer> input = new HashMap<>();
    private final Map<Integer, Integer> holding = new HashMap<>();

    /** Lines of {@code ir} or {@code hr}, a decimal address, and words in hex. */
    public static FakeBus dump(String name) throws IOException {
        var bus = new FakeBus();
        for (String line : Files.readAllLines(Needs.shared("devices/dumps/" + name + ".regs"))) {
            String[] cells = line.split(" ");
            for (int cell = 2; !line.startsWith("#") && cell < cells.length; cell++) {
                (cells[0].equals("ir") ? bus.input : bus.holding)
                        .put(Integer.parseInt(cells[1]) + cell - 2, Integer.parseInt(cells[cell], 16));
            }
        }
        return bus;
    }

    /** An SDM230 on a 50 Hz line. */
    public static FakeBus eastron(float volts, float watts) {
        return new FakeBus()
                .input(0, new int[0x50])
                .input(0, words(volts))
                .input(0x0C, words(watts))
                .input(0x46, words(50));
    }

    public FakeBus hold(int address, int... words) {
        IntStream.range(0, words.length).forEach(word -> holding.put(address + word, words[word]));
        return this;
    }

    public FakeBus input(int address, int... words) {
        IntStream.range(0, words.length).forEach(word -> input.put(address + word, words[word]));
        return this;
    }

    public FakeBus without(int address) {
        holding.remove(address);
        return this;
    }

    public DeviceDriver driver(String profile, DeviceRole role, double ratedKw) {
        return new DeviceDriver(this, new DeviceInstallation(ProfileLibrary.shipped(profile), role, 1, ratedKw, false));
    }

    public DeviceSample sample(String profile, DeviceRole role) throws DeviceException {
        return driver(profile, role, 25).read(NetworkTime.ZERO);
    }

    @Override
    public int[] read(Unit unit, RegisterTable table, int address, int count) throws DeviceException {
        reads.add(address + "+" + count);
        Map<Integer, Integer> words = table == RegisterTable.INPUT ? input : holding;
        if (!IntStream.range(address, address + count).allMatch(words::containsKey)) {
            throw new DeviceException(DeviceException.Kind.REFUSED, "no register " + address);
        }
        return IntStream.range(address, address + count).map(words::get).toArray();
    }

    @Override
    public void write(Unit unit, RegisterTable table, int address, int... words) {
        writes.add((table == RegisterTable.COIL ? "coil " : "") + address + "=" + Arrays.toString(words));
        if (!forgetful) {
            hold(address, words);
        }
    }

    public static int[] words(float value) {
        int bits = Float.floatToIntBits(value);
        return new int[] {bits >>> 16, bits & 0xFFFF};
    }
}
