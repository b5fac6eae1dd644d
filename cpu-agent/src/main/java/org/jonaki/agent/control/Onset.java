package org.jonaki.agent.control;

import java.time.Duration;
import org.jonaki.protocol.time.Moment;

/** Since when something has been true without a break. */
record Onset(long sinceMs) {
    static final Onset NOT = new Onset(Long.MAX_VALUE / 4);

    Onset after(boolean holds, Moment now) {
        if (!holds) {
            return NOT;
        }
        return isOn() ? this : new Onset(now.millis());
    }

    boolean isOn() {
        return sinceMs != NOT.sinceMs;
    }

    boolean hasLasted(Duration time, Moment now) {
        return now.millis() - sinceMs >= time.toMillis();
    }
}
