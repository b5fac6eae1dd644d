package org.jonaki.server.audit;

import java.io.IOException;
import java.time.Instant;
import java.util.List;

/** Who did what, and why. */
public interface AuditTrail {
    /** The name under which the controller's own doings stand. */
    String CONTROLLER = "controller";

    /** {@code person} tells an operator's request, which is kept for good, from the controller's own doing. */
    record Event(Instant time, boolean byPerson, String who, String what, String why) {}

    /** Returns once they are all on the medium. */
    void record(List<Event> events) throws IOException;
}
