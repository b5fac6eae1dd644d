package org.jonaki.protocol.link;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Topics;

/**
 * Hands messages from one thread to another. Each message states a whole state, so a newer one replaces an older one
 * of its topic, and one busy sender cannot crowd out the rest. When full, the oldest goes.
 */
final class Mailbox {
    private final int capacity;
    private final Map<String, Message> byTopic = new LinkedHashMap<>();

    Mailbox(int capacity) {
        this.capacity = capacity;
    }

    synchronized void put(Message message) {
        String topic = Topics.of(message);
        byTopic.remove(topic);
        byTopic.put(topic, message);
        if (byTopic.size() > capacity) {
            byTopic.remove(byTopic.keySet().iterator().next());
        }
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
