package org.jonaki.simulator.virtual;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.link.ClientIdentity;
import org.jonaki.protocol.link.Inbox;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.time.NetworkTime;

/** One party's connection to the virtual broker, which it keeps up as the real link does. */
final class VirtualLink implements Link {
    /** How long a dead path goes unnoticed at both ends: one and a half keep-alives. */
    private static final Duration KEEP_ALIVE_TIMEOUT = Duration.ofMillis(22_500);

    private static final int MAX_RECONNECT_WAIT_MS = 5_000;

    final ClientIdentity identity;
    final Optional<Id> cpu;

    /** When the last message that keeps its order is due, in each direction. */
    NetworkTime lastUplinkDue = NetworkTime.LONG_AGO;

    NetworkTime lastDownlinkDue = NetworkTime.LONG_AGO;

    private final VirtualBroker broker;
    private final Inbox inbox;
    private final Consumer<Message> onArrival;
    private boolean connected;
    private NetworkTime lastReached = NetworkTime.ZERO;
    private NetworkTime nextAttempt = NetworkTime.LONG_AGO;

    VirtualLink(VirtualBroker broker, ClientIdentity identity, Consumer<Message> onArrival) {
        this.broker = broker;
        this.identity = identity;
        this.onArrival = onArrival;
        this.inbox = new Inbox(identity);
        this.cpu = identity.birth() instanceof Presence.OfCpu birth ? Optional.of(birth.cpu()) : Optional.empty();
    }

    void maintain(NetworkTime now) {
        boolean reached = broker.isReachableFrom(this);
        lastReached = reached ? now : lastReached;
        if (connected && now.isAtLeastAfter(KEEP_ALIVE_TIMEOUT, lastReached)) {
            close();
        } else if (!connected && !now.isBefore(nextAttempt)) {
            nextAttempt = now.plus(
                    Duration.ofMillis(broker.random.nextInt(MAX_RECONNECT_WAIT_MS / 2, MAX_RECONNECT_WAIT_MS)));
            if (reached) {
                connected = true;
                broker.join(this);
            }
        }
    }

    void arrive(String topic, byte[] payload, boolean retained) {
        inbox.accept(topic, payload, retained).ifPresent(onArrival);
    }

    void drop() {
        connected = false;
    }

    @Override
    public void send(Message message) {
        broker.publish(this, message);
    }

    @Override
    public List<Message> receive() {
        return inbox.drain();
    }

    @Override
    public boolean connected() {
        return connected;
    }

    @Override
    public void close() {
        if (connected) {
            drop();
            broker.leave(this);
        }
    }
}
