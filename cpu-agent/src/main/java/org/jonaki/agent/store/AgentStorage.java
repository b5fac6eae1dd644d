package org.jonaki.agent.store;

import java.io.IOException;
import org.jonaki.agent.control.RetainedState;
import org.jonaki.agent.metering.IntervalStore;

/** What an agent keeps between its runs. All but {@link #loadRetainedState} may wait on the disk, and belong to one thread. */
public interface AgentStorage {
    RetainedState loadRetainedState();

    void saveRetainedState(RetainedState retained) throws IOException;

    /** Whether a technician has asked to end a lock-out since this was last called. */
    boolean takeResetRequest();

    IntervalStore openIntervals() throws IOException;
}
