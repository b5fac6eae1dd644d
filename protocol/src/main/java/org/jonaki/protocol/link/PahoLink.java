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
import org.jonaki.protocol.time.Loop;
import org.jonaki.protocol.time.Moment;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A link that keeps itself connected. One thread does all the waiting; Paho's callbacks only fill the inbox. */
public final class PahoLink implements Link {
    private static final Logger LOG = LoggerFactory.getLogger(PahoLink.class);
    private static final Duration WATCH = Duration.ofMillis(250);

    private final Supplier<BrokerAccess> broker;
    private final Party party;
    private final Consumer<Message> onArrival;
    private final RateLimit rate = RateLimit.ofCpus();
    private final Inbox inbox;
    private final Mailbox outbox;
    private final Loop loop;

    private volatile @Nullable Connection connection;
    private Moment nextAttempt = Moment.LONG_AGO;
    private int failures;

    private PahoLink(Supplier<BrokerAccess> broker, Party party, Consumer<Message> onArrival) {
        this.broker = broker;
        this.party = party;
        this.onArrival = onArrival;
        this.inbox = new Inbox(party);
        this.outbox = new Mailbox(party.mailboxSize());
        this.loop = new Loop(party.clientId(), WATCH, this::work);
    }

    /** To a broker on this machine, without TLS. */
    public static Link open(BrokerUrl broker, Party party, Consumer<Message> onArrival) {
        BrokerAccess access = BrokerAccess.plain(broker);
        return open(() -> access, party, onArrival);
    }

    /**
     * Starts connecting.
     *
     * @param broker asked at each attempt, as an address or a certificate may have changed
     * @param onArrival runs on Paho's thread once a message is in the inbox, and must not block
     */
    public static Link open(Supplier<BrokerAccess> broker, Party party, Consumer<Message> onArrival) {
        var link = new PahoLink(broker, party, onArrival);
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
        Connection current = connection;
        return current != null && current.isUp();
    }

    @Override
    public void close() {
        loop.close();
        hangUp();
    }

    private void work(Moment now) {
        if (now.isBefore(nextAttempt)) {
            return;
        }
        try {
            Connection current = connection;
            if (current == null) {
                current = connect();
            } else if (!current.isUp()) {
                throw new MqttException(MqttException.REASON_CODE_CONNECTION_LOST);
            }
            for (Message message : outbox.drain()) {
                current.publish(message);
            }
        } catch (MqttException e) {
            hangUp();
            backOff(e);
        }
    }

    private Connection connect() throws MqttException {
        // What waited through an outage is out of date, and a report would be taken for fresh.
        outbox.drain();
        Connection opened = Connection.open(broker.get(), party, this::arrived);
        connection = opened;
        if (failures > 0) {
            LOG.info("{}: connected to {}", party.clientId(), broker.get().url());
        }
        failures = 0;
        return opened;
    }

    private void backOff(MqttException cause) {
        if (failures == 0) {
            LOG.warn(
                    "{}: no connection to {} ({}); trying again",
                    party.clientId(),
                    broker.get().url(),
                    Objects.requireNonNullElse(cause.getCause(), cause).getMessage());
        }
        failures = Math.min(failures + 1, 10);
        nextAttempt = Loop.now().plus(party.waitAfter(failures));
    }

    private void hangUp() {
        Connection current = connection;
        connection = null;
        if (current != null) {
            current.close();
        }
    }

    private void arrived(String topic, MqttMessage arrival) {
        // Mosquitto has no limit on rates, and a flood must be dropped before it costs the time to read it.
        if (Topics.cpuOf(topic).map(cpu -> rate.admits(cpu, Loop.now())).orElse(true)) {
            inbox.accept(topic, arrival.getPayload(), arrival.isRetained()).ifPresent(onArrival);
        }
    }
}
