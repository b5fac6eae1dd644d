package org.jonaki.server.store;

import java.io.IOException;
import java.time.InstantSource;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts what is done to the register, to people and to accounts in the log and the audit trail. */
public record Diary(AuditTrail audit, InstantSource clock) {
    private static final Logger LOG = LoggerFactory.getLogger(Diary.class);

    /** A full disk must not undo the deed, which may be to shut someone out. */
    public void note(String who, String what) {
        note(who, what, "");
    }

    public void note(String who, String what, String why) {
        LOG.info("{}: {}", who, what);
        store(List.of(new AuditTrail.Deed(clock.instant(), true, who, what, why)));
    }

    /** The controller's own doings. */
    public void observe(List<String> deeds) {
        deeds.forEach(what -> LOG.info("{}", what));
        store(deeds.stream()
                .map(what -> new AuditTrail.Deed(clock.instant(), false, AuditTrail.CONTROLLER, what, ""))
                .toList());
    }

    private void store(List<AuditTrail.Deed> deeds) {
        try {
            audit.record(deeds);
        } catch (IOException e) {
            LOG.warn("the audit trail has no room for that: {}", e.getMessage());
        }
    }
}
