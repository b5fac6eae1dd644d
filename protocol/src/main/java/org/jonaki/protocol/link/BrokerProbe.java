package org.jonaki.protocol.link;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Topics;

/** Looks for a microgrid's controller at a broker. It publishes nothing, and displaces no running agent. */
public final class BrokerProbe {
    private static final int TIMEOUT_S = 3;

    private BrokerProbe() {}

    /** Throws if the broker cannot be reached. */
    public static boolean findsController(BrokerAccess broker, ClientIdentity identity)
            throws IOException, InterruptedException {
        MqttConnectOptions options = broker.options();
        options.setConnectionTimeout(TIMEOUT_S);

        var online = new CountDownLatch(1);
        var birth = new Presence.OfController(identity.birth().microgrid(), true);
        var inbox = new Inbox(identity);
        try {
            var client = new MqttClient(
                    broker.url().toString(), broker.clientId(identity.clientId() + ":check"), new MemoryPersistence());
            try {
                client.setTimeToWait(TIMEOUT_S * 1_000L);
                client.connect(options);
                client.subscribe(
                        Topics.of(birth),
                        (topic, message) -> inbox.accept(topic, message.getPayload(), true)
                                .filter(birth::equals)
                                .ifPresent(seen -> online.countDown()));
                return online.await(TIMEOUT_S, TimeUnit.SECONDS);
            } finally {
                client.disconnectForcibly(1, 100, client.isConnected());
                client.close(true);
            }
        } catch (MqttException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
