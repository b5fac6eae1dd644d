package org.jonaki.protocol.link;

import java.util.List;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Topics;

/**
 * Who is on one end of a link.
 *
 * @param mailboxSize how many topics may wait in each direction
 */
public record Party(String clientId, Presence birth, List<String> subscriptions, int mailboxSize) {
    /** Room for a message of each kind from each of the most CPUs that a site can have. */
    private static final int CONTROLLER_MAILBOX = 20_480;

    private static final int AGENT_MAILBOX = 16;

    public static Party agent(Id microgrid, Id cpu) {
        return new Party(
                "jonaki:" + microgrid + ":cpu:" + cpu,
                new Presence.OfCpu(microgrid, cpu, true),
                Topics.forAgent(microgrid, cpu),
                AGENT_MAILBOX);
    }

    /** Each run has a name of its own, or two controllers would throw each other off the broker. */
    public static Party controller(Id microgrid, Id run, List<String> neighboursOffers) {
        return new Party(
                "jonaki:" + microgrid + ":controller:" + run,
                new Presence.OfController(microgrid, true),
                Stream.concat(Topics.forController(microgrid).stream(), neighboursOffers.stream())
                        .toList(),
                CONTROLLER_MAILBOX);
    }
}
