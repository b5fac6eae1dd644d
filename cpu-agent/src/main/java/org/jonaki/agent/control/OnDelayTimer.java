package org.jonaki.agent.control;

import java.time.Duration;
import org.jonaki.protocol.time.NetworkTime;

/** Since when something has been true without a break. */
record OnDelayTimer(long sinceMs) {
    static final OnDelayTimer OFF = new OnDelayTimer(Long.MAX_VALUE / 4);

    OnDelayTimer update(boolean holds, NetworkTime now) {
        if (!holds) {
            return OFF;
        }
        return isOn() ? this : new OnDelayTimer(now.millis());
    }

    boolean isOn() {
        return sinceMs != OFF.sinceMs;
    }

    boolean hasLasted(Duration time, NetworkTime now) {
        return now.millis() - sinceMs >= time.toMillis();
    }
}
