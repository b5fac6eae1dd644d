package org.jonaki.server.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the protocol asks of a broker and not every broker gets right, and what {@link TunedArtemisServer} changes. */
class EmbeddedBrokerIT {
    private static final String TOPIC = "jonaki/v1/char/cpu/shop/lease";

    private final List<MqttMessage> arrivals = new CopyOnWriteArrayList<>();

    @AutoClose
    private EmbeddedBroker broker;

    @BeforeEach
    void start(@TempDir Path home) {
        broker = EmbeddedBroker.startInsecure(0, home);
    }

    @Test
    void marksAMessageThatItKept() throws MqttException {
        try (MqttClient client = connect("client", new MqttConnectOptions())) {
            client.publish(TOPIC, new byte[] {1}, 1, true);
            awaitRetained();

            client.subscribe(TOPIC, (topic, message) -> arrivals.add(message));
            client.publish(TOPIC, new byte[] {2}, 1, false);

            await().until(() -> arrivals.size() == 2);
            client.disconnect();
            assertThat(arrivals)
                    .extracting(message -> (int) message.getPayload()[0], MqttMessage::isRetained)
                    .containsExactly(tuple(1, true), tuple(2, false));
        }
    }

    @Test
    void sendsTheLastWillOfAClientThatVanishes() throws MqttException {
        var withWill = new MqttConnectOptions();
        withWill.setWill(TOPIC, "gone".getBytes(UTF_8), 1, true);
        try (MqttClient watcher = connect("watcher", new MqttConnectOptions());
                MqttClient doomed = connect("doomed", withWill)) {
            watcher.subscribe(TOPIC, (topic, message) -> arrivals.add(message));

            doomed.disconnectForcibly(1, 1, false);

            await().until(() -> !arrivals.isEmpty());
            watcher.disconnect();
            assertThat(arrivals.get(0).getPayload()).asString().isEqualTo("gone");
        }
    }

    @Test
    void givesWhatItKeptToAWildcardAndOnceToWhoeverSubscribesAgain() throws MqttException {
        try (MqttClient client = connect("client", new MqttConnectOptions())) {
            client.publish(TOPIC, new byte[] {1}, 1, true);
            awaitRetained();
            client.subscribe("jonaki/v1/char/cpu/+/lease", (topic, message) -> arrivals.add(message));
            await().until(() -> arrivals.size() == 1);
            client.unsubscribe("jonaki/v1/char/cpu/+/lease");
            client.publish(TOPIC, new byte[0], 1, true);
            client.subscribe(TOPIC);
            client.subscribe(TOPIC, (topic, message) -> arrivals.add(message));
            client.publish(TOPIC, new byte[] {2}, 1, false);
            client.publish(TOPIC, new byte[] {3}, 1, false);
            await().until(() -> arrivals.size() >= 3);
            client.disconnect();

            assertThat(arrivals)
                    .extracting(message -> (int) message.getPayload()[0])
                    .containsExactly(1, 2, 3);
        }
    }

    @Test
    void aCpuThatTakesNothingHoldsUpOneMegabyteAndNoOtherCpu() throws MqttException {
        String ownOther = "jonaki/v1/char/cpu/shop/receipt";
        String anothers = "jonaki/v1/char/cpu/clinic/lease";
        var topics = new CopyOnWriteArrayList<String>();
        try (MqttClient sender = connect("sender", new MqttConnectOptions());
                MqttClient stuck = connect("stuck", new MqttConnectOptions())) {
            stuck.setManualAcks(true);
            stuck.subscribe(TOPIC, (topic, message) -> arrivals.add(message));
            sender.subscribe(ownOther, (topic, message) -> topics.add(topic));
            sender.subscribe(anothers, (topic, message) -> topics.add(topic));

            for (int sent = 0; sent < 32; sent++) {
                sender.publish(TOPIC, new byte[1 << 16], 1, false);
            }
            sender.publish(ownOther, new byte[1], 1, false);
            sender.publish(anothers, new byte[1], 1, false);
            await().until(() -> !topics.isEmpty() && arrivals.size() > 4);

            assertThat(topics).containsExactly(anothers);
            assertThat(arrivals).hasSizeLessThanOrEqualTo(16);

            stuck.disconnect();
            await().until(() -> {
                sender.publish(ownOther, new byte[1], 1, false);
                return topics.contains(ownOther);
            });
            sender.disconnect();
        }
    }

    /**
     * Artemis acknowledges a retained message a moment before a new subscription can get it. Jonaki retains only presence,
     * and goes by reports and leases if it misses that.
     */
    private void awaitRetained() throws MqttException {
        var retained = new AtomicBoolean();
        try (MqttClient probe = connect("probe", new MqttConnectOptions())) {
            await().until(() -> {
                if (retained.get()) {
                    return true;
                }
                probe.unsubscribe(TOPIC);
                probe.subscribe(TOPIC, 0, (topic, message) -> retained.set(true));
                return false;
            });
            probe.disconnect();
        }
    }

    private MqttClient connect(String id, MqttConnectOptions options) throws MqttException {
        var client = new MqttClient(broker.url().toString(), id, new MemoryPersistence());
        // Paho counts a message as in flight for a moment after it has said that it is sent.
        options.setMaxInflight(1_000);
        client.setTimeToWait(30_000);
        client.connect(options);
        return client;
    }
}
