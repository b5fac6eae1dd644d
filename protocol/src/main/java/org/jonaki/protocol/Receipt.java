package org.jonaki.protocol;

import java.util.OptionalLong;

/**
 * The controller's confirmation that it has a batch of a CPU's meter intervals on disk, up to and including this number.
 *
 * @param wanted the first of some earlier ones that it lacks, as after it was restored from a backup
 */
public record Receipt(Id microgrid, Id cpu, Id series, long through, OptionalLong wanted) implements Message {
    public Receipt(Id microgrid, Id cpu, Id series, long through) {
        this(microgrid, cpu, series, through, OptionalLong.empty());
    }

    public Receipt wanting(long number) {
        return new Receipt(microgrid, cpu, series, through, OptionalLong.of(number));
    }
}
