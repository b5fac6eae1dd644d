package org.jonaki.server.store;

import java.io.IOException;
import java.time.InstantSource;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts what a person has done to the register or to people in the log and the audit trail. */
public record Diary(AuditTrail audit, InstantSource clock) {
    private static final Logger LOG = LoggerFactory.getLogger(Diary.class);

    /** A full disk must not undo the deed, which may be to shut someone out. */
    public void note(String who, String what) {
        LOG.info("{}: {}", who, what);
        try {
            audit.record(List.of(new AuditTrail.Deed(clock.instant(), true, who, what, "")));
        } catch (IOException e) {
            LOG.warn("the audit trail has no room for that: {}", e.getMessage());
        }
    }
}
