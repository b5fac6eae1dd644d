package org.jonaki.protocol.link;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jonaki.protocol.BadMessageException;
import org.jonaki.protocol.Codec;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What has arrived for one client, and is valid and not stale. Safe to use from any thread. */
public final class Inbox {
    private static final Logger LOG = LoggerFactory.getLogger(Inbox.class);

    private final LatestMessageQueue queue;
    private final AtomicLong refusedCount = new AtomicLong();

    public Inbox(ClientIdentity identity) {
        queue = new LatestMessageQueue(identity.queueCapacity());
    }

    /** Takes in what a broker delivered, and returns the message if it is kept. */
    public Optional<Message> accept(String topic, byte[] payload, boolean retained) {
        try {
            Message message = Codec.decode(topic, payload);
            // Nothing tells how old a retained report or lease is.
            if (!retained || message instanceof Presence) {
                queue.put(message);
                return Optional.of(message);
            }
        } catch (BadMessageException e) {
            long count = refusedCount.incrementAndGet();
            if (Long.bitCount(count) == 1) {
                LOG.warn("refused a message ({} so far): {}", count, e.getMessage());
            }
        }
        return Optional.empty();
    }

    /** The newest message of each topic, oldest first. */
    public List<Message> drain() {
        return queue.drain();
    }
}
