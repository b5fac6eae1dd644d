package org.jonaki.server.audit;

import java.io.IOException;
import java.time.InstantSource;
import java.util.List;
import org.jonaki.protocol.text.CodedText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes changes to CPUs, people and accounts to the log and the audit trail. */
public record AuditRecorder(AuditTrail audit, InstantSource clock) {
    private static final Logger LOG = LoggerFactory.getLogger(AuditRecorder.class);

    public void record(String who, CodedText what) {
        record(who, what, "");
    }

    public void record(String who, CodedText what, String why) {
        LOG.info("{}: {}", who, what);
        store(List.of(AuditTrail.Event.ofPerson(clock.instant(), who, what, why)));
    }

    public void recordByController(List<CodedText> events) {
        events.forEach(what -> LOG.info("{}", what));
        store(events.stream()
                .map(what -> AuditTrail.Event.ofController(clock.instant(), what, CodedText.EMPTY))
                .toList());
    }

    /** A full disk must not undo the change, which may be to shut someone out. */
    private void store(List<AuditTrail.Event> events) {
        try {
            audit.record(events);
        } catch (IOException e) {
            LOG.warn("the audit trail has no room for that: {}", e.getMessage());
        }
    }
}
