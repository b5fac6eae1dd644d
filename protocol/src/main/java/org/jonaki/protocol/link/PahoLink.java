package org.jonaki.protocol.link;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Topics;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A link that keeps itself connected. One thread does all the waiting; Paho's callbacks only fill the inbox. */
public final class PahoLink implements Link {
    private static final Logger LOG = LoggerFactory.getLogger(PahoLink.class);
    private static final Duration CHECK_PERIOD = Duration.ofMillis(250);

    private final Supplier<BrokerAccess> broker;
    private final ClientIdentity identity;
    private final Consumer<Message> onArrival;
    private final RateLimit rateLimit = RateLimit.ofCpus();
    private final Inbox inbox;
    private final LatestMessageQueue outbox;
    private final PeriodicLoop loop;

    private volatile @Nullable PahoConnection connection;
    private NetworkTime nextAttempt = NetworkTime.LONG_AGO;
    private int failures;

    private PahoLink(Supplier<BrokerAccess> broker, ClientIdentity identity, Consumer<Message> onArrival) {
        this.broker = broker;
        this.identity = identity;
        this.onArrival = onArrival;
        this.inbox = new Inbox(identity);
        this.outbox = new LatestMessageQueue(identity.queueCapacity());
        this.loop = new PeriodicLoop(identity.clientId(), CHECK_PERIOD, this::connectAndSend);
    }

    /** To a broker on this machine, without TLS. */
    public static Link open(BrokerUrl broker, ClientIdentity identity, Consumer<Message> onArrival) {
        BrokerAccess access = BrokerAccess.plain(broker);
        return open(() -> access, identity, onArrival);
    }

    /**
     * Starts connecting.
     *
     * @param broker asked at each attempt, as an address or a certificate may have changed
     * @param onArrival runs on Paho's thread once a message is in the inbox, and must not block
     */
    public static Link open(Supplier<BrokerAccess> broker, ClientIdentity identity, Consumer<Message> onArrival) {
        var link = new PahoLink(broker, identity, onArrival);
        link.loop.start();
        return link;
    }

    @Override
    public void send(Message message) {
        sendAll(List.of(message));
    }

    /** Wakes the sender only at the end, as it would take the processor from the caller. */
    @Override
    public void sendAll(List<? extends Message> messages) {
        messages.forEach(outbox::put);
        loop.wake();
    }

    @Override
    public List<Message> receive() {
        return inbox.drain();
    }

    @Override
    public boolean connected() {
        PahoConnection current = connection;
        return current != null && current.isConnected();
    }

    @Override
    public void close() {
        loop.close();
        disconnect();
    }

    private void connectAndSend(NetworkTime now) {
        if (now.isBefore(nextAttempt)) {
            return;
        }
        try {
            PahoConnection current = connection;
            if (current == null) {
                current = connect();
            } else if (!current.isConnected()) {
                throw new MqttException(MqttException.REASON_CODE_CONNECTION_LOST);
            }
            for (Message message : outbox.drain()) {
                current.publish(message);
            }
        } catch (MqttException e) {
            disconnect();
            backOff(e);
        }
    }

    private PahoConnection connect() throws MqttException {
        // What waited through an outage is out of date, and a report would be taken for fresh.
        outbox.drain();
        PahoConnection opened = PahoConnection.open(broker.get(), identity, this::onMessage);
        connection = opened;
        if (failures > 0) {
            LOG.info("{}: connected to {}", identity.clientId(), broker.get().url());
        }
        failures = 0;
        return opened;
    }

    private void backOff(MqttException cause) {
        if (failures == 0) {
            String why = Objects.requireNonNullElse(cause.getCause(), cause).getMessage();
            BrokerUrl url = broker.get().url();
            LOG.warn("{}: no connection to {} ({}); trying again", identity.clientId(), url, why);
        }
        failures = Math.min(failures + 1, 10);
        nextAttempt = PeriodicLoop.now().plus(identity.reconnectDelay(failures));
    }

    private void disconnect() {
        PahoConnection current = connection;
        connection = null;
        if (current != null) {
            current.close();
        }
    }

    private void onMessage(String topic, MqttMessage arrival) {
        // Mosquitto has no limit on rates, and a flood must be dropped before it costs the time to read it.
        if (Topics.cpuOf(topic)
                .map(cpu -> rateLimit.tryAcquire(cpu, PeriodicLoop.now()))
                .orElse(true)) {
            inbox.accept(topic, arrival.getPayload(), arrival.isRetained()).ifPresent(onArrival);
        }
    }
}
