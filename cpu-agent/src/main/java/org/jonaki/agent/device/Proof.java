package org.jonaki.agent.device;

import java.util.stream.IntStream;
import org.jonaki.agent.profile.Profile;
import org.jonaki.agent.profile.RegisterMap;
import org.jonaki.agent.profile.Table;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.time.Moment;

/** Tries a profile on one of its samples. A register that the sample leaves out reads as zero. */
record Proof(Profile profile, Profile.Example example) implements Bus {
    /** Samples are written to three decimals. */
    private static final double TOLERANCE = 0.0005;

    void require() {
        Sample sample;
        try {
            var fitting = new Fitting(Profiles.withRegisters(profile), example.role(), 1, profile.ratedKw(), false);
            sample = new Driver(this, fitting).read(Moment.ZERO);
        } catch (DeviceException | IllegalArgumentException e) {
            throw example.place().problem("cannot be read: " + e.getMessage());
        }
        example.values().forEach((quantity, expected) -> {
            double read = sample.readings().valid(quantity).orElse(Double.NaN);
            if (Double.isNaN(expected) != Double.isNaN(read) || Math.abs(read - expected) > TOLERANCE) {
                throw example.place()
                        .problem("gives %s as %s, not %s%s"
                                .formatted(
                                        RegisterMap.nameOf(quantity),
                                        text(read),
                                        text(expected),
                                        sample.doubt()
                                                .map(doubt -> ": " + doubt)
                                                .orElse("")));
            }
        });
        if (example.state().isPresent() && example.state().get() != sample.state()) {
            throw example.place()
                    .problem("gives the state as " + Spelling.word(sample.state()) + ", not "
                            + Spelling.word(example.state().get()));
        }
    }

    @Override
    public int[] read(Unit unit, Table table, int address, int count) {
        return IntStream.range(address, address + count)
                .map(one -> example.registers().getOrDefault(one, 0))
                .toArray();
    }

    @Override
    public void write(Unit unit, Table table, int address, int... words) {
        throw new IllegalStateException("reading writes nothing");
    }

    private static String text(double value) {
        return Double.isNaN(value) ? "none" : Range.plain(value);
    }
}
