package org.jonaki.server.broker;

import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Optional;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyAcceptorFactory;
import org.apache.activemq.artemis.core.remoting.impl.netty.TransportConstants;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.trust.TlsCredential;
import org.jonaki.server.pki.ControllerAddresses;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Apache Artemis, speaking only MQTT and storing nothing: every message is repeated by its sender anyway. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedBroker.class);
    private static final String ACCEPTOR = "mqtt";
    private static final long MAX_BYTES_PER_CPU = 1 << 20;
    private static final long MAX_BYTES = 64 << 20;
    private static final int MAX_CONNECTIONS = 10_000;

    /** Longer than an agent waits, so that CPUs which all connect at once keep their place in the queue. */
    private static final int HANDSHAKE_TIMEOUT_S = 25;

    private static final int THREADS = Math.max(2, Runtime.getRuntime().availableProcessors());

    private final ActiveMQServer server;
    private final BrokerUrl url;
    private final AuthorisationPlugin authorisation = new AuthorisationPlugin();

    /** For a bench: on loopback only, with no TLS and no rules. Port 0 is any free port. */
    public static EmbeddedBroker startInsecure(int port, Path home) {
        return new EmbeddedBroker(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), port), home, Optional.empty());
    }

    /** With TLS, for holders of the site's certificates. It lets nobody in until it has {@link #enforce rules}. */
    public static EmbeddedBroker startSecure(InetSocketAddress requested, Path home, Path keyStore) {
        return new EmbeddedBroker(requested, home, Optional.of(keyStore));
    }

    public void enforce(TopicRules rules) {
        authorisation.enforce(rules);
    }

    private EmbeddedBroker(InetSocketAddress requested, Path home, Optional<Path> keyStore) {
        InetSocketAddress address = PortCheck.requireFree(requested, "MQTT", "--mqtt-port");
        InetAddress localAddress =
                address.getAddress().isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : address.getAddress();
        server = new TunedArtemisServer(configuration(home).addAcceptorConfiguration(acceptor(address, keyStore)));
        url = new BrokerUrl(ControllerAddresses.urlHost(localAddress), address.getPort(), keyStore.isPresent());
        try {
            if (keyStore.isPresent()) {
                server.registerBrokerPlugin(authorisation);
            }
            server.start();
            // Artemis only logs a port that it could not bind.
            if (!server.getRemotingService().getAcceptor(ACCEPTOR).isStarted()) {
                throw new BindException("the port is taken");
            }
        } catch (Exception e) {
            close();
            throw new BadInputException("cannot start the MQTT broker on " + url + ": " + e.getMessage(), e);
        }
    }

    /** How a client on this machine reaches it. */
    public BrokerUrl url() {
        return url;
    }

    @Override
    public void close() {
        try {
            server.stop();
        } catch (Exception e) {
            LOG.warn("the MQTT broker did not stop cleanly", e);
        }
    }

    private static Configuration configuration(Path home) {
        Configuration configuration = new ConfigurationImpl()
                .setPersistenceEnabled(false)
                .setMqttSubscriptionPersistenceEnabled(false)
                .setSecurityEnabled(false)
                .setJMXManagementEnabled(false)
                .setGlobalMaxSize(MAX_BYTES)
                // Artemis would otherwise block senders on a full disk, which must never stop control.
                .setMaxDiskUsage(-1)
                .setThreadPoolMaxSize(THREADS)
                .setScheduledThreadPoolMaxSize(1)
                .setIDCacheSize(0)
                .setCriticalAnalyzer(false)
                .setMessageExpiryScanPeriod(-1)
                .addAddressSetting(
                        "#",
                        new AddressSettings()
                                // Artemis would set 32 kB aside for each subscription.
                                .setInitialQueueBufferSize(16)
                                .setMaxSizeBytes(MAX_BYTES_PER_CPU)
                                .setAddressFullMessagePolicy(AddressFullMessagePolicy.DROP));
        configuration.setBrokerInstance(home.toFile());
        return configuration;
    }

    private static TransportConfiguration acceptor(InetSocketAddress address, Optional<Path> keyStore) {
        var settings = new HashMap<String, Object>();
        settings.put(TransportConstants.HOST_PROP_NAME, address.getAddress().getHostAddress());
        settings.put(TransportConstants.PORT_PROP_NAME, address.getPort());
        settings.put(TransportConstants.PROTOCOLS_PROP_NAME, "MQTT");
        settings.put(TransportConstants.CONNECTIONS_ALLOWED, MAX_CONNECTIONS);
        settings.put(TransportConstants.REMOTING_THREADS_PROPNAME, THREADS);
        settings.put(TransportConstants.HANDSHAKE_TIMEOUT, HANDSHAKE_TIMEOUT_S);
        settings.put(TransportConstants.SSL_HANDSHAKE_TIMEOUT, HANDSHAKE_TIMEOUT_S);
        keyStore.map(store -> store.toAbsolutePath().toString()).ifPresent(store -> {
            settings.put(TransportConstants.SSL_ENABLED_PROP_NAME, true);
            settings.put(TransportConstants.NEED_CLIENT_AUTH_PROP_NAME, true);
            settings.put(TransportConstants.ENABLED_PROTOCOLS_PROP_NAME, "TLSv1.3");
            settings.put(TransportConstants.KEYSTORE_PATH_PROP_NAME, store);
            settings.put(TransportConstants.KEYSTORE_PASSWORD_PROP_NAME, TlsCredential.STORE_PASSWORD);
            settings.put(TransportConstants.TRUSTSTORE_PATH_PROP_NAME, store);
            settings.put(TransportConstants.TRUSTSTORE_PASSWORD_PROP_NAME, TlsCredential.STORE_PASSWORD);
        });
        return new TransportConfiguration(NettyAcceptorFactory.class.getName(), settings, ACCEPTOR);
    }
}
