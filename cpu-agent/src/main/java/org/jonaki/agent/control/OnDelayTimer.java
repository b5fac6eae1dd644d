package org.jonaki.agent.control;

import java.time.Duration;
import org.jonaki.protocol.time.NetworkTime;
import org.jspecify.annotations.Nullable;

/** Times how long a condition has held without a break. */
final class OnDelayTimer {
    private @Nullable NetworkTime since;

    void update(boolean condition, NetworkTime now) {
        if (!condition) {
            reset();
        } else if (since == null) {
            restart(now);
        }
    }

    void restart(NetworkTime now) {
        since = now;
    }

    void reset() {
        since = null;
    }

    boolean isOn() {
        return since != null;
    }

    boolean hasLasted(Duration delay, NetworkTime now) {
        return since != null && now.isAtLeastAfter(delay, since);
    }

    Duration elapsed(NetworkTime now) {
        return since == null ? Duration.ZERO : now.since(since);
    }
}
