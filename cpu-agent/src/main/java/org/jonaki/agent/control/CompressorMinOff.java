package org.jonaki.agent.control;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;

/** Keeps a compressor off until its pressure has evened out, counted from any loss of supply. */
record CompressorMinOff(Map<Id, NetworkTime> stopped) {
    static final CompressorMinOff RUNNING = new CompressorMinOff(Map.of());

    /** {@code off} is what is to be off for other reasons. */
    CompressorMinOff after(ProcessImage image, Set<Id> off) {
        boolean gone = image.supply().isLost();
        if (stopped.isEmpty() && off.isEmpty() && !gone) {
            return this;
        }
        var next = new HashMap<Id, NetworkTime>();
        for (RelayConfig relay : image.config().relays()) {
            NetworkTime since = stopped.get(relay.category());
            boolean resting = since != null && !image.now().isAtLeastAfter(relay.minOff(), since);
            if (!relay.minOff().isZero() && (gone || resting || off.contains(relay.category()))) {
                next.put(relay.category(), since == null ? image.now() : since);
            }
        }
        return new CompressorMinOff(next);
    }

    Set<Id> off() {
        return stopped.keySet();
    }
}
