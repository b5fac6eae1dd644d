package org.jonaki.server.audit;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jonaki.protocol.text.CodedText;

/** Who did what, and why. */
public interface AuditTrail {
    /** The name under which the controller's own events are recorded. */
    String CONTROLLER = "controller";

    /** A person's events are kept for good; the controller's make room for newer ones. */
    record Event(Instant time, boolean byPerson, String who, CodedText what, CodedText why) {
        public static Event ofController(Instant time, CodedText what, CodedText why) {
            return new Event(time, false, CONTROLLER, what, why);
        }

        public static Event ofPerson(Instant time, String who, CodedText what, String why) {
            return new Event(time, true, who, what, CodedText.verbatim(why));
        }
    }

    /** Returns once they are all on disk. */
    void record(List<Event> events) throws IOException;
}
