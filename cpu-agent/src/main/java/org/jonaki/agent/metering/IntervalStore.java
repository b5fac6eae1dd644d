package org.jonaki.agent.metering;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;

/** A CPU's meter intervals, on a medium that outlasts a power cut. Used by one thread only. */
public interface IntervalStore extends AutoCloseable {
    /**
     * Where counting left off.
     *
     * @param number of the last interval; 0 in a new store
     * @param acknowledged the controller is known to have all up to this one
     * @param counters each counter's value at the end of the last interval
     */
    record Checkpoint(Id series, long number, Instant end, long acknowledged, Map<String, Long> counters) {}

    Checkpoint checkpoint() throws IOException;

    /** Stores both or neither, and returns once they are on the medium. Throws if there is no room. */
    void append(Interval interval, Checkpoint checkpoint) throws IOException;

    /** The oldest after this number. */
    List<Interval> after(long number, int limit) throws IOException;

    @Override
    default void close() {}

    /** Opens one, which may fail until somebody repairs the disk. */
    interface Opener {
        IntervalStore open() throws IOException;
    }
}
