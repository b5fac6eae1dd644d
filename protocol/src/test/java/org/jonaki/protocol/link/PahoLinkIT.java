package org.jonaki.protocol.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jonaki.protocol.Codec;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.Topics;
import org.jonaki.testing.Mosquitto;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PahoLinkIT {
    private static final Id GRID = new Id("char");
    private static final Id CPU = new Id("clinic");

    private final List<Message> toAgent = new CopyOnWriteArrayList<>();
    private final List<Message> toController = new CopyOnWriteArrayList<>();
    private Mosquitto broker;

    @BeforeEach
    void startBroker(@TempDir Path folder) throws IOException {
        broker = new Mosquitto(folder);
    }

    @AfterEach
    void stopBroker() {
        if (broker != null) {
            broker.close();
        }
    }

    @Test
    void subscribesAgainWhenTheBrokerRestarts() throws IOException {
        try (Link agent = agent();
                Link controller = controller()) {
            broker.kill();
            await().until(() -> !agent.connected() && !controller.connected());
            controller.send(lease(1));

            broker.startAgain();
            await().until(() -> agent.connected() && controller.connected());
            controller.send(lease(2));

            await().until(() -> toAgent.contains(lease(2)));
            assertThat(agent.receive()).contains(lease(2));
            assertThat(toAgent)
                    .as("what waited through the outage is out of date")
                    .doesNotContain(lease(1));
        }
    }

    @Test
    void passesOverARetainedLeaseAndRubbish() throws Exception {
        try (var other = new MqttClient(broker.url().toString(), "other", new MemoryPersistence())) {
            other.connect();
            other.publish(Topics.of(lease(1)), Codec.encode(lease(1)), 1, true);
            try (Link agent = agent()) {
                other.publish(Topics.of(lease(1)), "{rubbish".getBytes(UTF_8), 1, false);
                other.publish(Topics.of(lease(2)), Codec.encode(lease(2)), 1, false);

                await().until(() -> !toAgent.isEmpty());
                assertThat(toAgent).containsExactly(lease(2));
                assertThat(agent.connected()).isTrue();
            }
            other.disconnect();
        }
    }

    @Test
    void announcesItsComingAndGoing() {
        try (Link controller = controller()) {
            agent().close();

            await().until(() -> toController.size() == 2);
            assertThat(toController)
                    .containsExactly(new Presence.OfCpu(GRID, CPU, true), new Presence.OfCpu(GRID, CPU, false));
            assertThat(controller.receive()).containsExactly(new Presence.OfCpu(GRID, CPU, false));
        }
    }

    @Test
    void sendsAThousandLeasesAtOnceWithoutLosingTheLast() {
        try (Link agent = agent();
                Link controller = controller()) {
            for (int house = 0; house < 1_000; house++) {
                controller.send(new Lease(
                        GRID, new Id("house-" + house), lease(1).ref(), lease(1).answers(), lease(1).terms()));
            }
            controller.send(lease(1));

            await().until(() -> agent.receive().contains(lease(1)));
        }
    }

    private Link agent() {
        return connect(ClientIdentity.agent(GRID, CPU), toAgent);
    }

    private Link controller() {
        ClientIdentity identity = ClientIdentity.controller(GRID, new Id("run"), List.of());
        List<String> fromCpus = identity.subscriptions().stream()
                .filter(topic -> topic.contains("/cpu/"))
                .toList();
        return connect(
                new ClientIdentity(identity.clientId(), identity.birth(), fromCpus, identity.queueCapacity()),
                toController);
    }

    private Link connect(ClientIdentity identity, List<Message> arrivals) {
        Link link = PahoLink.open(BrokerUrl.parse(broker.url().toString()), identity, arrivals::add);
        await().until(link::connected);
        return link;
    }

    private static Lease lease(long seq) {
        var terms = new Lease.Terms(ofSeconds(40), ofSeconds(10), Set.of(), List.of());
        return new Lease(GRID, CPU, new Lease.Ref(1, seq), new Report.Ref(new Id("b"), 1), terms);
    }
}
