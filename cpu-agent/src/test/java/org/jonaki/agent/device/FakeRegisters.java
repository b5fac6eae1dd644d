package org.jonaki.agent.device;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jonaki.testing.Needs;

/** A device that is only its registers. It refuses any address that it was not given. */
public final class FakeRegisters implements Registers {
    public final List<String> writes = new ArrayList<>();
    private final Map<Integer, Integer> input = new HashMap<>();
    private final Map<Integer, Integer> holding = new HashMap<>();

    /** Lines of {@code ir} or {@code hr}, a decimal address, and words in hex. */
    public static FakeRegisters dump(String name) throws IOException {
        var registers = new FakeRegisters();
        for (String line : Files.readAllLines(Needs.shared("devices/dumps/" + name + ".regs"))) {
            String[] cells = line.split(" ");
            for (int cell = 2; !line.startsWith("#") && cell < cells.length; cell++) {
                (cells[0].equals("ir") ? registers.input : registers.holding)
                        .put(Integer.parseInt(cells[1]) + cell - 2, Integer.parseInt(cells[cell], 16));
            }
        }
        return registers;
    }

    public FakeRegisters hold(int address, int... words) {
        IntStream.range(0, words.length).forEach(word -> holding.put(address + word, words[word]));
        return this;
    }

    public FakeRegisters without(int address) {
        holding.remove(address);
        return this;
    }

    @Override
    public int[] readInput(int address, int count) throws DeviceException {
        return read(input, address, count);
    }

    @Override
    public int[] readHolding(int address, int count) throws DeviceException {
        return read(holding, address, count);
    }

    @Override
    public void write(int address, int... words) {
        writes.add(address + "=" + Arrays.toString(words));
        hold(address, words);
    }

    private static int[] read(Map<Integer, Integer> table, int address, int count) throws DeviceException {
        if (!IntStream.range(address, address + count).allMatch(table::containsKey)) {
            throw DeviceException.refusal("no register " + address);
        }
        return IntStream.range(address, address + count).map(table::get).toArray();
    }
}
