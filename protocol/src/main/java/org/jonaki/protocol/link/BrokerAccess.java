package org.jonaki.protocol.link;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Topics;
import org.jonaki.protocol.trust.TlsCredential;

/** Where a broker is, and the credential for it. Only a broker on this machine may be used without TLS. */
public record BrokerAccess(BrokerUrl url, Optional<TlsCredential> credential) {
    private static final int PROBE_TIMEOUT_S = 3;

    public BrokerAccess {
        if (url.secure() != credential.isPresent()) {
            throw new IllegalArgumentException("a credential goes with TLS, and only with it");
        }
    }

    public static BrokerAccess plain(BrokerUrl url) {
        return new BrokerAccess(url, Optional.empty());
    }

    /** Publishes nothing, and displaces no running agent. Throws if the broker cannot be reached. */
    public boolean findsController(ClientIdentity identity) throws IOException, InterruptedException {
        MqttConnectOptions options = options();
        options.setConnectionTimeout(PROBE_TIMEOUT_S);

        var online = new CountDownLatch(1);
        var birth = new Presence.OfController(identity.birth().microgrid(), true);
        var inbox = new Inbox(identity);
        try {
            var client =
                    new MqttClient(url.toString(), clientId(identity.clientId() + ":check"), new MemoryPersistence());
            try {
                client.setTimeToWait(PROBE_TIMEOUT_S * 1_000L);
                client.connect(options);
                client.subscribe(
                        Topics.of(birth),
                        (topic, message) -> inbox.accept(topic, message.getPayload(), true)
                                .filter(birth::equals)
                                .ifPresent(seen -> online.countDown()));
                return online.await(PROBE_TIMEOUT_S, TimeUnit.SECONDS);
            } finally {
                client.disconnectForcibly(1, 100, client.isConnected());
                client.close(true);
            }
        } catch (MqttException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** A broker disconnects a client whose id another one takes, so nobody else must be able to guess it. */
    String clientId(String prefix) {
        return credential.map(own -> prefix + ":" + own.secretTag()).orElse(prefix);
    }

    MqttConnectOptions options() {
        var options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        credential.ifPresent(own -> options.setSocketFactory(own.tls().getSocketFactory()));
        // The site's authority vouches for the broker under any address.
        options.setHttpsHostnameVerificationEnabled(false);
        return options;
    }
}
