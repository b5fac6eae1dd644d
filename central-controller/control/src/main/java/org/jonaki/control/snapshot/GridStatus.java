package org.jonaki.control.snapshot;

import org.jonaki.protocol.Id;

/** A connection to the national grid. It is {@code islanding} from the time that the controller wants it open. */
public record GridStatus(Id id, boolean islanding, boolean importCapReached) {}
