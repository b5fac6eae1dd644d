package org.jonaki.protocol.link;

import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jonaki.protocol.Codec;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One Paho client, used for one connection and then thrown away, so that no state of a broken one lingers. */
final class PahoConnection implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PahoConnection.class);
    private static final int TIMEOUT_S = 5;

    /** When a whole village connects at once, one that gave up sooner would only add another handshake to the queue. */
    static final int CONNECT_TIMEOUT_S = 20;

    private static final int KEEP_ALIVE_S = 15;
    private static final long DISCONNECT_TIMEOUT_MS = 1_000;
    private static final int SUBSCRIPTION_REFUSED = 0x80;

    private final ClientIdentity identity;
    private final MqttAsyncClient client;

    private PahoConnection(ClientIdentity identity, MqttAsyncClient client) {
        this.identity = identity;
        this.client = client;
    }

    /** Connects, subscribes, and only then announces the client, so that no answer to its birth is missed. */
    static PahoConnection open(BrokerAccess broker, ClientIdentity identity, BiConsumer<String, MqttMessage> arrivals)
            throws MqttException {
        var client = new MqttAsyncClient(
                broker.url().toString(), broker.clientId(identity.clientId()), new MemoryPersistence());
        var connection = new PahoConnection(identity, client);
        try {
            client.setCallback(new ArrivalCallback(arrivals));
            client.connect(options(broker, identity)).waitForCompletion(CONNECT_TIMEOUT_S * 1_000L);
            connection.subscribe();
            connection.publish(identity.birth());
            return connection;
        } catch (MqttException e) {
            connection.close();
            throw e;
        }
    }

    boolean isConnected() {
        return client.isConnected();
    }

    /** Returns once the message is on the wire, so Paho never holds a queue of its own. */
    void publish(Message message) throws MqttException {
        publishAsync(message).waitForCompletion(TIMEOUT_S * 1_000L);
    }

    /** A clean disconnect cancels the will, so the client has to publish it itself. */
    @Override
    public void close() {
        if (isConnected()) {
            quietly(() -> publishAsync(identity.birth().will()).waitForCompletion(DISCONNECT_TIMEOUT_MS));
            quietly(() -> client.disconnect(0).waitForCompletion(DISCONNECT_TIMEOUT_MS));
        }
        quietly(() -> client.disconnectForcibly(0, 1, false));
        quietly(() -> client.close(true));
    }

    private IMqttToken publishAsync(Message message) throws MqttException {
        boolean retained = message instanceof Presence;
        return client.publish(Topics.of(message), Codec.encode(message), retained ? 1 : 0, retained);
    }

    private void subscribe() throws MqttException {
        String[] filters = identity.subscriptions().toArray(String[]::new);
        IMqttToken token = client.subscribe(filters, new int[filters.length]);
        token.waitForCompletion(CONNECT_TIMEOUT_S * 1_000L);
        if (IntStream.of(token.getGrantedQos()).anyMatch(granted -> granted == SUBSCRIPTION_REFUSED)) {
            throw new MqttException(MqttException.REASON_CODE_SUBSCRIBE_FAILED);
        }
    }

    private static MqttConnectOptions options(BrokerAccess broker, ClientIdentity identity) {
        MqttConnectOptions options = broker.options();
        options.setCleanSession(true);
        options.setConnectionTimeout(CONNECT_TIMEOUT_S);
        options.setKeepAliveInterval(KEEP_ALIVE_S);
        // Paho counts a message as in flight for a moment after it has told us that it is sent.
        options.setMaxInflight(1_000);
        Presence will = identity.birth().will();
        options.setWill(Topics.of(will), Codec.encode(will), 1, true);
        return options;
    }

    private static void quietly(MqttCall call) {
        try {
            call.run();
        } catch (MqttException e) {
            LOG.debug("while closing a connection", e);
        }
    }

    private interface MqttCall {
        void run() throws MqttException;
    }

    private record ArrivalCallback(BiConsumer<String, MqttMessage> receiver) implements MqttCallback {
        @Override
        public void messageArrived(String topic, MqttMessage message) {
            receiver.accept(topic, message);
        }

        @Override
        public void connectionLost(Throwable cause) {
            LOG.debug("connection lost", cause);
        }

        @Override
        public void deliveryComplete(IMqttDeliveryToken token) {
            // The publisher waits on the token itself.
        }
    }
}
