package org.jonaki.server.broker;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttSubscribeMessage;
import io.netty.handler.codec.mqtt.MqttVersion;
import io.netty.util.ReferenceCountUtil;
import java.util.Optional;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.Codec;

/** Checks each packet of one connection before Artemis sees it, and disconnects at the first that breaks a rule. */
final class TopicAuthoriser extends ChannelInboundHandlerAdapter {
    /** Connecting counts as this many messages against a CPU's rate, as it costs the broker far more. */
    private static final int CONNECT_COST_MESSAGES = 25;

    private static final int MAX_FILTERS = 16;
    private static final String TOO_LONG = "a message is longer than " + Codec.MAX_BYTES + " bytes";

    private final AuthorisationPlugin plugin;
    private final String commonName;
    private boolean connected;
    private long undecodedBytes;

    TopicAuthoriser(AuthorisationPlugin plugin, String commonName) {
        this.plugin = plugin;
        this.commonName = commonName;
    }

    /** Goes before the decoder, which would gather up to 256 MB before it gave a packet to check. */
    ChannelHandler sizeLimiter() {
        return new ChannelInboundHandlerAdapter() {
            @Override
            public void channelRead(ChannelHandlerContext context, Object bytes) {
                undecodedBytes += bytes instanceof ByteBuf buffer ? buffer.readableBytes() : 0;
                context.fireChannelRead(bytes);
                if (undecodedBytes > 2L * Codec.MAX_BYTES) {
                    plugin.disconnect(commonName, context.channel(), TOO_LONG);
                }
            }
        };
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        undecodedBytes = 0;
        Optional<String> violation = context.channel().isOpen()
                ? findViolation((MqttMessage) message)
                : Optional.of("it goes on after being refused");
        if (violation.isEmpty()) {
            context.fireChannelRead(message);
            return;
        }
        ReferenceCountUtil.release(message);
        if (context.channel().isOpen()) {
            plugin.disconnect(commonName, context.channel(), violation.get());
        }
    }

    private Optional<String> findViolation(MqttMessage packet) {
        Optional<TopicRules.ClientRule> rule = plugin.ruleOf(commonName);
        if (rule.isEmpty()) {
            return Optional.of("it has been revoked, retired or replaced");
        }
        if (packet.decoderResult().isFailure() || connected == (packet instanceof MqttConnectMessage)) {
            return Optional.of("what it sends is not MQTT");
        }
        if (!rule.get().trusted() && !plugin.isWithinRate(commonName, connected ? 1 : CONNECT_COST_MESSAGES)) {
            return Optional.of("it sends too fast");
        }
        connected = true;
        return switch (packet.fixedHeader().messageType()) {
            case CONNECT -> findViolation((MqttConnectMessage) packet, rule.get());
            case PUBLISH -> findViolation((MqttPublishMessage) packet, rule.get());
            case SUBSCRIBE -> findViolation((MqttSubscribeMessage) packet, rule.get());
            case PUBACK, UNSUBSCRIBE, PINGREQ, DISCONNECT -> Optional.empty();
            default -> Optional.of("it sends " + packet.fixedHeader().messageType());
        };
    }

    private static Optional<String> findViolation(MqttConnectMessage connect, TopicRules.ClientRule rule) {
        if (connect.variableHeader().version() != MqttVersion.MQTT_3_1_1.protocolLevel()
                || !connect.variableHeader().isCleanSession()) {
            return Optional.of("it does not ask for a clean session of MQTT 3.1.1");
        }
        if (!connect.payload().clientIdentifier().startsWith(rule.clientIdPrefix())) {
            return Optional.of("its client id does not begin with " + rule.clientIdPrefix());
        }
        return connect.variableHeader().isWillFlag()
                ? findViolation(connect.payload().willTopic(), connect.payload().willMessageInBytes().length, rule)
                : Optional.empty();
    }

    private static Optional<String> findViolation(MqttPublishMessage publish, TopicRules.ClientRule rule) {
        return publish.fixedHeader().qosLevel() == MqttQoS.EXACTLY_ONCE
                ? Optional.of("it publishes with QoS 2")
                : findViolation(
                        publish.variableHeader().topicName(), publish.payload().readableBytes(), rule);
    }

    private static Optional<String> findViolation(String topic, int bytes, TopicRules.ClientRule rule) {
        if (bytes > Codec.MAX_BYTES) {
            return Optional.of(TOO_LONG);
        }
        return rule.mayWrite(topic) ? Optional.empty() : Optional.of("it may not publish on " + printable(topic));
    }

    private static Optional<String> findViolation(MqttSubscribeMessage subscribe, TopicRules.ClientRule rule) {
        if (!rule.trusted() && subscribe.payload().topicSubscriptions().size() > MAX_FILTERS) {
            return Optional.of("it subscribes to too much at once");
        }
        return subscribe.payload().topicSubscriptions().stream()
                .map(subscription -> subscription.topicFilter())
                .filter(filter -> !rule.mayRead(filter))
                .findFirst()
                .map(filter -> "it may not subscribe to " + printable(filter));
    }

    private static String printable(String topic) {
        return BadInputException.quote(topic.replaceAll("[^ -~]", "?"));
    }
}
