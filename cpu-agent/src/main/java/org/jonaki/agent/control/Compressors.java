package org.jonaki.agent.control;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jonaki.agent.config.Relay;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;

/** Keeps a compressor off until its pressure has evened out, counted from any loss of supply. */
record Compressors(Map<Id, Moment> stopped) {
    static final Compressors RUNNING = new Compressors(Map.of());

    /** {@code off} is what is to be off for other reasons. */
    Compressors after(Surroundings here, Set<Id> off) {
        boolean gone = here.supply().isGone();
        if (stopped.isEmpty() && off.isEmpty() && !gone) {
            return this;
        }
        var next = new HashMap<Id, Moment>();
        for (Relay relay : here.config().relays()) {
            Moment since = stopped.get(relay.category());
            boolean resting = since != null && !here.now().isAtLeast(relay.minOff(), since);
            if (!relay.minOff().isZero() && (gone || resting || off.contains(relay.category()))) {
                next.put(relay.category(), since == null ? here.now() : since);
            }
        }
        return new Compressors(next);
    }

    Set<Id> off() {
        return stopped.keySet();
    }
}
