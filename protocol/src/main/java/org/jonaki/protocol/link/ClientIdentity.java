package org.jonaki.protocol.link;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Topics;

/**
 * An MQTT client: its id, its birth message and its subscriptions.
 *
 * @param queueCapacity how many topics may wait in each direction
 */
public record ClientIdentity(String clientId, Presence birth, List<String> subscriptions, int queueCapacity) {
    /** Room for a message of each kind from each of the most CPUs that a site can have. */
    private static final int CONTROLLER_QUEUE_CAPACITY = 20_480;

    private static final int AGENT_QUEUE_CAPACITY = 16;
    private static final long FIRST_WAIT_MS = 250;
    private static final long MAX_WAIT_MS = 5_000;

    public static ClientIdentity agent(Id microgrid, Id cpu) {
        return new ClientIdentity(
                "jonaki:" + microgrid + ":cpu:" + cpu,
                new Presence.OfCpu(microgrid, cpu, true),
                Topics.forAgent(microgrid, cpu),
                AGENT_QUEUE_CAPACITY);
    }

    /** Each run has a name of its own, or two controllers would throw each other off the broker. */
    public static ClientIdentity controller(Id microgrid, Id run, List<String> neighboursOffers) {
        return new ClientIdentity(
                "jonaki:" + microgrid + ":controller:" + run,
                new Presence.OfController(microgrid, true),
                Stream.concat(Topics.forController(microgrid).stream(), neighboursOffers.stream())
                        .toList(),
                CONTROLLER_QUEUE_CAPACITY);
    }

    /** How long to wait after so many failed attempts to connect. Each party's differs, so that a village does not connect all at once. */
    public Duration reconnectDelay(int failures) {
        long waitMs = Math.min(MAX_WAIT_MS, FIRST_WAIT_MS << Math.min(failures - 1, 10));
        return Duration.ofMillis(waitMs - Math.floorMod(clientId.hashCode() * 7919L, waitMs / 2));
    }
}
