package org.jonaki.protocol.link;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.Topics;
import org.jspecify.annotations.Nullable;

/**
 * Hands messages from one thread to another. Each message states a whole state, so a newer one replaces an older one
 * of its topic, and one busy sender cannot crowd out the rest. When full, the oldest goes.
 */
final class LatestMessageQueue {
    private final int capacity;
    private final Map<String, Message> byTopic = new LinkedHashMap<>();

    LatestMessageQueue(int capacity) {
        this.capacity = capacity;
    }

    synchronized void put(Message message) {
        String topic = Topics.of(message);
        if (isSuperseded(message, byTopic.get(topic))) {
            return;
        }
        byTopic.remove(topic);
        byTopic.put(topic, message);
        if (byTopic.size() > capacity) {
            byTopic.remove(byTopic.keySet().iterator().next());
        }
    }

    /** A late or doubled message must not push out a fresher one that has not been read yet. */
    private static boolean isSuperseded(Message message, @Nullable Message waiting) {
        if (message instanceof Lease late && waiting instanceof Lease held) {
            return held.ref().epoch() == late.ref().epoch() && held.ref().isAfter(late.ref());
        }
        return message instanceof Report late
                && waiting instanceof Report held
                && held.ref().boot().equals(late.ref().boot())
                && held.ref().seq() > late.ref().seq();
    }

    synchronized List<Message> drain() {
        if (byTopic.isEmpty()) {
            return List.of();
        }
        List<Message> all = List.copyOf(byTopic.values());
        byTopic.clear();
        return all;
    }
}
