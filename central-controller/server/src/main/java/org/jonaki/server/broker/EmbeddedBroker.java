package org.jonaki.server.broker;

import java.net.BindException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ActiveMQServers;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.link.BrokerUrl;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Apache Artemis, speaking only MQTT and storing nothing: every message is repeated by its sender anyway. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedBroker.class);
    private static final String ACCEPTOR = "mqtt";
    private static final long MOST_BYTES_PER_TOPIC = 1 << 20;
    private static final long MOST_BYTES = 64 << 20;
    private static final int MOST_CONNECTIONS = 10_000;

    private final ActiveMQServer server;
    private final BrokerUrl url;

    private EmbeddedBroker(ActiveMQServer server, BrokerUrl url) {
        this.server = server;
        this.url = url;
    }

    /** Port 0 is any free port. */
    public static EmbeddedBroker start(InetSocketAddress wanted, Path home) {
        InetSocketAddress address = Ports.requireFree(wanted, "MQTT", "--mqtt-port");
        var listening = new BrokerUrl(host(address.getAddress()), address.getPort());
        var broker = new EmbeddedBroker(
                ActiveMQServers.newActiveMQServer(configuration(listening, home), false),
                address.getAddress().isAnyLocalAddress() ? BrokerUrl.loopback(address.getPort()) : listening);
        try {
            broker.server.start();
            // Artemis only logs a port that it could not bind.
            if (!broker.server.getRemotingService().getAcceptor(ACCEPTOR).isStarted()) {
                throw new BindException("the port is taken");
            }
            return broker;
        } catch (Exception e) {
            broker.close();
            throw new BadInputException("cannot start the MQTT broker on " + listening + ": " + e.getMessage(), e);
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

    private static Configuration configuration(BrokerUrl listening, Path home) {
        Configuration configuration = new ConfigurationImpl()
                .setPersistenceEnabled(false)
                .setMqttSubscriptionPersistenceEnabled(false)
                .setSecurityEnabled(false)
                .setJMXManagementEnabled(false)
                .setGlobalMaxSize(MOST_BYTES)
                // Artemis would otherwise block senders on a full disk, which must never stop control.
                .setMaxDiskUsage(-1)
                .addAddressSetting(
                        "#",
                        new AddressSettings()
                                .setMaxSizeBytes(MOST_BYTES_PER_TOPIC)
                                .setAddressFullMessagePolicy(AddressFullMessagePolicy.DROP));
        configuration.setBrokerInstance(home.toFile());
        try {
            return configuration.addAcceptorConfiguration(
                    ACCEPTOR, listening + "?protocols=MQTT;connectionsAllowed=" + MOST_CONNECTIONS);
        } catch (Exception e) {
            throw new IllegalArgumentException("not an address to listen on: " + listening, e);
        }
    }

    private static String host(InetAddress address) {
        return address instanceof Inet6Address ? "[" + address.getHostAddress() + "]" : address.getHostAddress();
    }
}
