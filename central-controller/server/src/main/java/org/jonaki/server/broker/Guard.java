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
import org.jonaki.protocol.time.Loop;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds the embedded broker's connections to the topic rules, by putting a {@link Doorman} on each. */
final class Guard implements ActiveMQServerConnectionPlugin {
    private static final Logger LOG = LoggerFactory.getLogger(Guard.class);

    /** An agent, its doctor, and one that has died unnoticed. */
    private static final int MOST_CONNECTIONS_OF_A_CPU = 3;

    private final RateLimit rate = RateLimit.ofCpus();
    private final RateLimit complaints = new RateLimit(3, Duration.ofMinutes(10));
    private final Map<String, List<Channel>> open = new ConcurrentHashMap<>();
    private volatile TopicRules rules = new TopicRules(Map.of());

    /** Hangs up on those whom the new rules do not know. */
    void enforce(TopicRules next) {
        rules = next;
        open.forEach((holder, channels) -> {
            if (ruleOf(holder).isEmpty()) {
                channels.forEach(channel -> refuse(holder, channel, "it has been revoked, retired or replaced"));
            }
        });
    }

    /** Artemis calls this once it has set its handlers up, and before they see a byte. */
    @Override
    public void afterCreateConnection(RemotingConnection connection) {
        Channel channel = ((NettyConnection) connection.getTransportConnection()).getChannel();
        try {
            X509Certificate certificate = CertificateUtil.getCertsFromChannel(channel)[0];
            String holder = certificate.getSubjectX500Principal().getName().replaceFirst("^CN=", "");
            ChannelPipeline pipeline = channel.pipeline();
            String decoder = pipeline.context(MqttDecoder.class).name();
            var doorman = new Doorman(this, holder);
            pipeline.addBefore(decoder, "scale", doorman.scale()).addAfter(decoder, "doorman", doorman);
            count(holder, channel);
        } catch (RuntimeException e) {
            // Artemis would only log it, and serve the connection unguarded.
            refuse("an unknown client", channel, e.toString());
        }
    }

    Optional<TopicRules.Rule> ruleOf(String holder) {
        return Optional.ofNullable(rules.byHolder().get(holder));
    }

    boolean hasTurns(String holder, int turns) {
        return rate.admits(holder, turns, Loop.now());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a channel that cannot be closed is closed already
    void refuse(String holder, Channel channel, String why) {
        if (complaints.admits(holder, Loop.now())) {
            LOG.warn("the broker hung up on {}: {}", holder, why);
        }
        channel.close();
    }

    private void count(String holder, Channel channel) {
        List<Channel> channels = open.computeIfAbsent(holder, first -> new CopyOnWriteArrayList<>());
        channels.add(channel);
        channel.closeFuture().addListener(closed -> channels.remove(channel));
        List<Channel> now = List.copyOf(channels);
        if (now.size() > MOST_CONNECTIONS_OF_A_CPU
                && ruleOf(holder).filter(TopicRules.Rule::trusted).isEmpty()) {
            refuse(holder, now.get(0), "it has too many connections");
        }
    }
}
