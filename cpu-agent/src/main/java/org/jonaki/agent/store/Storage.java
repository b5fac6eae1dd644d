package org.jonaki.agent.store;

import java.io.IOException;
import org.jonaki.agent.control.Keepsake;
import org.jonaki.agent.metering.IntervalStore;

/** What an agent keeps between its runs. All but {@link #recall} may wait on the disk, and belong to one thread. */
public interface Storage {
    Keepsake recall();

    void keep(Keepsake keepsake) throws IOException;

    /** Whether a technician has asked to end a lock-out since this was last called. */
    boolean takeReset();

    IntervalStore openIntervals() throws IOException;
}
