package org.jonaki.agent.device;

import java.util.stream.IntStream;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.agent.profile.RegisterMap;
import org.jonaki.agent.profile.RegisterTable;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.time.NetworkTime;

/** Tries a profile on one of its samples. A register that the sample leaves out reads as zero. */
record ProfileExampleCheck(DeviceProfile profile, DeviceProfile.Example example) implements RegisterBus {
    /** Samples are written to three decimals. */
    private static final double TOLERANCE = 0.0005;

    void verify() {
        DeviceSample sample;
        try {
            sample = new DeviceDriver(this, profile, example.role(), 1, profile.ratedKw()).read(NetworkTime.ZERO);
        } catch (DeviceException | IllegalArgumentException e) {
            throw example.field().problem("cannot be read: " + e.getMessage());
        }
        example.values().forEach((quantity, expected) -> {
            double read = sample.readings().valid(quantity).orElse(Double.NaN);
            if (Double.isNaN(expected) != Double.isNaN(read) || Math.abs(read - expected) > TOLERANCE) {
                String cause = sample.implausibility().map(why -> ": " + why).orElse("");
                throw mismatch(RegisterMap.nameOf(quantity), text(read), text(expected) + cause);
            }
        });
        if (example.state().isPresent() && example.state().get() != sample.state()) {
            throw mismatch(
                    "the state",
                    Spelling.word(sample.state()),
                    Spelling.word(example.state().get()));
        }
    }

    private BadInputException mismatch(String what, String read, String expected) {
        return example.field().problem("gives " + what + " as " + read + ", not " + expected);
    }

    @Override
    public int[] read(Unit unit, RegisterTable table, int address, int count) {
        return IntStream.range(address, address + count)
                .map(one -> example.registers().getOrDefault(one, 0))
                .toArray();
    }

    @Override
    public void write(Unit unit, RegisterTable table, int address, int... words) {
        throw new IllegalStateException("reading writes nothing");
    }

    private static String text(double value) {
        return Double.isNaN(value) ? "none" : Range.plain(value);
    }
}
