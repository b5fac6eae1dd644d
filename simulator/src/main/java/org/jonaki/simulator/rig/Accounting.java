package org.jonaki.simulator.rig;

import java.util.List;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;
import org.jonaki.server.books.Bookkeeping;
import org.jonaki.server.books.Books;

/** The controllers' books, beside what the simulated meters really counted. */
public interface Accounting {
    /**
     * What a CPU's meter had counted when its agent closed an interval, since the agent first read it.
     *
     * @param stepWh by how much its register moves
     * @param exact false if the meter had been reset, or was not being read, so that the agent may rightly have less
     */
    record Count(Moment at, double wh, double stepWh, boolean exact) {}

    /** One for each of its intervals, in order. */
    List<Count> counts(Id cpu);

    /** Those of its latest controller. */
    Bookkeeping bookkeeping(Id site);

    default Books books(Id site) {
        return bookkeeping(site).books();
    }
}
