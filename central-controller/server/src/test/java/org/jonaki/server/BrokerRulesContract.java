package org.jonaki.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jonaki.protocol.Codec;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.protocol.trust.Crypto;
import org.jonaki.protocol.trust.PinnedTrust;
import org.jonaki.server.pki.CertificateAuthority;
import org.jonaki.server.pki.TlsFolder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What must hold on either broker. The shop is the victim, and the intruder a CPU that has joined and been approved. */
abstract class BrokerRulesContract {
    @TempDir
    Path data;

    @AutoClose
    ControllerFixture server;

    EnrolledTestCpu intruder;

    private final List<MqttClient> clients = new ArrayList<>();
    private final List<String> seen = new CopyOnWriteArrayList<>();
    private MqttClient observer;

    abstract ControllerFixture start() throws IOException;

    /** Does what this broker needs after a change of the register. */
    abstract void rulesHaveChanged() throws IOException;

    @BeforeEach
    void setUp() throws Exception {
        server = start();
        intruder = EnrolledTestCpu.enrol(server.controller(), "intruder", false);
        server.json(
                "POST",
                "cpus/intruder/approve",
                "{\"customer\": \"x\", \"feeder\": null, \"categories\": [\"heavy\"], \"settings\": \"none\"}");
        rulesHaveChanged();
        observer = connect(authority().issueClientCredential("controller@char").tls(), "observer", options -> {});
        observer.subscribe("jonaki/v1/char/#", (topic, message) -> seen.add(new String(message.getPayload(), UTF_8)));
        await().ignoreExceptions().until(() -> arrives(asIntruder(), intruder.topic("report")));
    }

    @AfterEach
    void hangUp() {
        clients.forEach(client -> succeeds(() -> client.disconnectForcibly(1, 1, false)));
        clients.forEach(client -> succeeds(() -> client.close(true)));
    }

    @Test
    void noCertificateAndAnotherSitesAreRefused() throws Exception {
        X509Certificate ours = authority().certificate();
        // Of the same name, so that the client offers the certificate and the broker has to check the signature.
        CertificateAuthority theirs =
                TlsFolder.in(data.resolve("elsewhere")).loadOrCreateAuthority(ControllerFixture.SITE.id());
        KeyPair keys = intruder.keys();
        String holder =
                server.controller().enrolment().registry().get(intruder.id()).certificateName();
        SSLContext foreign = tlsPresenting(keys, theirs.issueCpuCertificate(holder, keys.getPublic(), Instant.now()));

        assertThatThrownBy(() -> connect(PinnedTrust.of(ours).tls(), clientId(), options -> {}))
                .isInstanceOf(MqttException.class);
        assertThatThrownBy(() -> connect(foreign, clientId(), options -> {})).isInstanceOf(MqttException.class);
        assertThat(connect(tlsPresenting(keys, intruder.grant().certificate()), clientId(), options -> {})
                        .isConnected())
                .isTrue();
        try (var plain = new MqttClient(
                "tcp://127.0.0.1:" + server.controller().broker().port(), clientId(), new MemoryPersistence())) {
            plain.setTimeToWait(10_000);
            assertThatThrownBy(plain::connect).isInstanceOf(MqttException.class);
        }
    }

    @Test
    void aCpuPublishesNeitherAsAnotherNorAsTheController() throws Exception {
        for (String topic : List.of(
                server.shop().topic("report"),
                server.shop().topic("lease"),
                intruder.topic("settings"),
                "jonaki/v1/char/controller/presence")) {
            succeeds(() -> asIntruder().publish(topic, "forged".getBytes(UTF_8), 1, false));
        }
        succeeds(() -> connect(
                        intruder.credential().tls(),
                        clientId(),
                        options -> options.setWill(server.shop().topic("presence"), "forged".getBytes(UTF_8), 1, false))
                .disconnectForcibly(1, 1, false));

        await().ignoreExceptions().until(() -> arrives(asIntruder(), intruder.topic("report")));
        assertThat(seen).doesNotContain("forged");
    }

    @Test
    void aCpuHearsNothingThatIsForAnother() throws Exception {
        for (String filter : List.of(server.shop().topic("lease"), "jonaki/v1/char/cpu/+/lease", "#")) {
            var received = new CopyOnWriteArrayList<String>();
            MqttClient spy = asIntruder();
            spy.subscribe(intruder.topic("receipt"), (topic, message) -> received.add(topic));
            succeeds(() -> spy.subscribe(filter, (topic, message) -> received.add(topic)));

            observer.publish(server.shop().topic("lease"), new byte[1], 1, false);
            observer.publish(intruder.topic("receipt"), new byte[1], 1, false);

            await().until(() -> received.contains(intruder.topic("receipt")) || !spy.isConnected());
            assertThat(received).as(filter).doesNotContain(server.shop().topic("lease"));
        }
    }

    @Test
    void aRevokedCpuIsShutOutAlsoWhileItIsConnected() throws Exception {
        MqttClient connected = asIntruder();
        assertThat(arrives(connected, intruder.topic("report"))).isTrue();

        server.json("POST", "cpus/intruder/revoke", "");
        rulesHaveChanged();

        await().until(() -> !arrives(connected, intruder.topic("report")));
        succeeds(() -> asIntruder().publish(intruder.topic("report"), "forged".getBytes(UTF_8), 1, false));
        assertThat(arrives(observer, intruder.topic("receipt"))).isTrue();
        assertThat(seen).doesNotContain("forged");
    }

    @Test
    void aMessagePastTheLimitEndsTheConnection() throws Exception {
        MqttClient client = asIntruder();
        client.publish(intruder.topic("report"), new byte[16_384], 1, false);

        succeeds(() -> client.publish(intruder.topic("report"), new byte[4 << 20], 0, false));

        await().until(() -> !client.isConnected());
        assertThat(seen).allMatch(text -> text.length() <= 16_384);
    }

    @Test
    void aFloodOfNonsenseLeavesTheOthersServed() throws Exception {
        observer.unsubscribe("jonaki/v1/char/#");
        // So little that the battery lasts, and nothing is rationed.
        server.setLoadW(100);
        server.startCpu();
        var sent = new AtomicInteger();
        try (var flood = new PeriodicLoop("flood", Duration.ofMillis(50), now -> succeeds(() -> flood(sent)))) {
            flood.start();
            for (int watts = 200; watts < 500 || sent.get() < 300; watts += 100) {
                double kw = watts / 1_000.0;
                server.setLoadW(watts);

                await().atMost(Duration.ofSeconds(30))
                        .until(() -> server.json("GET", "status", "")
                                        .get("generation_kw")
                                        .asDouble()
                                == kw);
                assertThat(server.json("GET", "status", "").get("shed")).isEmpty();
                assertThat(server.link().receive())
                        .filteredOn(Lease.class::isInstance)
                        .allMatch(lease -> ((Lease) lease).terms().shed().isEmpty());
                assertThat(server.get("/health").statusCode()).isEqualTo(200);
            }
        }
    }

    private void flood(AtomicInteger sent) throws MqttException {
        MqttClient client = asIntruder();
        for (int seq = 0; seq < 2_000; seq++) {
            Readings huge = Readings.NONE.with(Quantity.POWER_W, 1e12);
            byte[] report = Codec.encode(new Report(
                    ControllerFixture.SITE.id(),
                    intruder.id(),
                    new Report.Ref(new Id("b"), sent.incrementAndGet()),
                    Optional.empty(),
                    huge,
                    List.of(new Report.Source(new Id("battery"), SourceState.FAULT, huge)),
                    Set.of(new Id("heavy")),
                    Set.of()));
            client.publish(intruder.topic("report"), seq % 2 == 0 ? report : Arrays.copyOf(report, 99), 0, false);
        }
    }

    MqttClient asIntruder() throws MqttException {
        return connect(intruder.credential().tls(), clientId(), options -> {});
    }

    /** Whether a message gets through. One of the observer's own goes after it, so there is no need to wait and see. */
    boolean arrives(MqttClient sender, String topic) throws MqttException {
        String mark = Crypto.randomHex(8);
        succeeds(() -> sender.publish(topic, mark.getBytes(UTF_8), 1, false));
        observer.publish(topic, ("after " + mark).getBytes(UTF_8), 1, false);
        await().until(() -> seen.contains("after " + mark));
        return seen.contains(mark);
    }

    MqttClient connect(SSLContext tls, String clientId, Consumer<MqttConnectOptions> more) throws MqttException {
        var client = new MqttClient(server.controller().broker().toString(), clientId, new MemoryPersistence());
        clients.add(client);
        client.setTimeToWait(10_000);
        var options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setSocketFactory(tls.getSocketFactory());
        options.setMaxInflight(1_000);
        more.accept(options);
        client.connect(options);
        return client;
    }

    String clientId() {
        return "jonaki:char:cpu:intruder:" + Crypto.randomHex(4);
    }

    private CertificateAuthority authority() {
        return server.controller().enrolment().joining().authority();
    }

    private SSLContext tlsPresenting(KeyPair keys, X509Certificate certificate) throws Exception {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry("own", keys.getPrivate(), new char[1], new X509Certificate[] {certificate});
        KeyManagerFactory own = KeyManagerFactory.getInstance("SunX509");
        own.init(store, new char[1]);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(
                own.getKeyManagers(),
                new TrustManager[] {PinnedTrust.of(authority().certificate())},
                null);
        return tls;
    }

    interface Call {
        void run() throws MqttException;
    }

    /** The embedded broker hangs up where Mosquitto drops the message, and the tests judge by what arrives. */
    static boolean succeeds(Call call) {
        try {
            call.run();
            return true;
        } catch (MqttException e) {
            return false;
        }
    }
}
