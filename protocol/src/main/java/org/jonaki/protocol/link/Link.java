package org.jonaki.protocol.link;

import java.util.List;
import org.jonaki.protocol.Message;

/** One client's connection to the broker. No call blocks, and a message may be lost: both ends repeat until they agree. */
public interface Link extends AutoCloseable {
    void send(Message message);

    default void sendAll(List<? extends Message> messages) {
        messages.forEach(this::send);
    }

    /** What has arrived since the last call: the newest message of each topic, oldest first. */
    List<Message> receive();

    boolean connected();

    @Override
    void close();
}
