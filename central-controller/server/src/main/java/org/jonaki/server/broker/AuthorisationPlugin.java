package org.jonaki.server.broker;

import io.netty.channel.Channel;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.mqtt.MqttDecoder;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyConnection;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerConnectionPlugin;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.apache.activemq.artemis.utils.CertificateUtil;
import org.jonaki.protocol.link.RateLimit;
import org.jonaki.protocol.time.PeriodicLoop;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds the embedded broker's connections to the topic rules, by putting a {@link TopicAuthoriser} on each. */
final class AuthorisationPlugin implements ActiveMQServerConnectionPlugin {
    private static final Logger LOG = LoggerFactory.getLogger(AuthorisationPlugin.class);

    /** The agent, {@code jonaki agent doctor}, and a connection that has died unnoticed. */
    private static final int MAX_CONNECTIONS_PER_CPU = 3;

    private final RateLimit messageRate = RateLimit.ofCpus();
    private final RateLimit logRate = new RateLimit(3, Duration.ofMinutes(10));
    private final Map<String, List<Channel>> channelsByCommonName = new ConcurrentHashMap<>();
    private volatile TopicRules rules = new TopicRules(Map.of());

    /** Disconnects the clients that the new rules do not list. */
    void enforce(TopicRules next) {
        rules = next;
        channelsByCommonName.forEach((commonName, channels) -> {
            if (ruleOf(commonName).isEmpty()) {
                channels.forEach(
                        channel -> disconnect(commonName, channel, "it has been revoked, retired or replaced"));
            }
        });
    }

    /** Artemis calls this once it has set its handlers up, and before they see a byte. */
    @Override
    public void afterCreateConnection(RemotingConnection connection) {
        Channel channel = ((NettyConnection) connection.getTransportConnection()).getChannel();
        try {
            X509Certificate certificate = CertificateUtil.getCertsFromChannel(channel)[0];
            String commonName = certificate.getSubjectX500Principal().getName().replaceFirst("^CN=", "");
            ChannelPipeline pipeline = channel.pipeline();
            String decoder = pipeline.context(MqttDecoder.class).name();
            var authoriser = new TopicAuthoriser(this, commonName);
            pipeline.addBefore(decoder, "size", authoriser.sizeLimiter()).addAfter(decoder, "authoriser", authoriser);
            limitConnections(commonName, channel);
        } catch (RuntimeException e) {
            // Artemis would only log it, and serve the connection without any check.
            disconnect("an unknown client", channel, e.toString());
        }
    }

    Optional<TopicRules.ClientRule> ruleOf(String commonName) {
        return Optional.ofNullable(rules.byCommonName().get(commonName));
    }

    boolean isWithinRate(String commonName, int cost) {
        return messageRate.tryAcquire(commonName, cost, PeriodicLoop.now());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a channel that cannot be closed is closed already
    void disconnect(String commonName, Channel channel, String reason) {
        if (logRate.tryAcquire(commonName, PeriodicLoop.now())) {
            LOG.warn("the broker hung up on {}: {}", commonName, reason);
        }
        channel.close();
    }

    private void limitConnections(String commonName, Channel channel) {
        List<Channel> channels =
                channelsByCommonName.computeIfAbsent(commonName, first -> new CopyOnWriteArrayList<>());
        channels.add(channel);
        channel.closeFuture().addListener(closed -> channels.remove(channel));
        List<Channel> current = List.copyOf(channels);
        if (current.size() > MAX_CONNECTIONS_PER_CPU
                && ruleOf(commonName).filter(TopicRules.ClientRule::trusted).isEmpty()) {
            disconnect(commonName, current.get(0), "it has too many connections");
        }
    }
}
