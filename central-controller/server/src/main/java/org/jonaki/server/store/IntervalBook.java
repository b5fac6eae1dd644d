package org.jonaki.server.store;

import java.io.IOException;
import java.util.List;
import org.jonaki.protocol.Intervals;

/** The meter intervals of all CPUs. */
public interface IntervalBook {
    /** Returns once they are all on the medium. One that is there already stays as it is. */
    void add(List<Intervals> batches) throws IOException;
}
