package org.jonaki.server.audit;

import java.io.IOException;
import java.time.InstantSource;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts what is done to the register, to people and to accounts in the log and the audit trail. */
public record AuditRecorder(AuditTrail audit, InstantSource clock) {
    private static final Logger LOG = LoggerFactory.getLogger(AuditRecorder.class);

    /** A full disk must not undo the deed, which may be to shut someone out. */
    public void record(String who, String what) {
        record(who, what, "");
    }

    public void record(String who, String what, String why) {
        LOG.info("{}: {}", who, what);
        store(List.of(new AuditTrail.Event(clock.instant(), true, who, what, why)));
    }

    /** The controller's own doings. */
    public void recordByController(List<String> events) {
        events.forEach(what -> LOG.info("{}", what));
        store(events.stream()
                .map(what -> new AuditTrail.Event(clock.instant(), false, AuditTrail.CONTROLLER, what, ""))
                .toList());
    }

    private void store(List<AuditTrail.Event> events) {
        try {
            audit.record(events);
        } catch (IOException e) {
            LOG.warn("the audit trail has no room for that: {}", e.getMessage());
        }
    }
}
