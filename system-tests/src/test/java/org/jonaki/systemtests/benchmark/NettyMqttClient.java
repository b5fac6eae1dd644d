package org.jonaki.systemtests.benchmark;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.mqtt.MqttConnAckMessage;
import io.netty.handler.codec.mqtt.MqttDecoder;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttSubAckMessage;
import io.netty.handler.codec.mqtt.MqttVersion;
import io.netty.handler.ssl.SslHandler;
import java.net.InetAddress;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.jonaki.protocol.BadMessageException;
import org.jonaki.protocol.Codec;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Topics;
import org.jonaki.protocol.link.ClientIdentity;
import org.jonaki.protocol.trust.TlsCredential;

/**
 * One CPU's MQTT connection, with an agent's handshake, timeout and delays between attempts. Paho would take four threads
 * for each. Only its event loop may use it.
 */
final class NettyMqttClient {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(20);

    private final EventLoop loop;
    private final int port;
    private final ClientIdentity identity;
    private final String clientId;
    private final SSLContext tls;
    private final Consumer<Message> receiver;
    private Channel channel;
    private int failures;

    NettyMqttClient(
            EventLoop loop, int port, ClientIdentity identity, TlsCredential credential, Consumer<Message> receiver) {
        this.loop = loop;
        this.port = port;
        this.identity = identity;
        this.receiver = receiver;
        clientId = identity.clientId() + ":" + credential.secretTag();
        tls = credential.tls();
    }

    boolean isUp() {
        return channel != null;
    }

    void send(Message message) {
        if (isUp()) {
            boolean retained = message instanceof Presence;
            channel.writeAndFlush(MqttMessageBuilders.publish()
                    .topicName(Topics.of(message))
                    .qos(retained ? MqttQoS.AT_LEAST_ONCE : MqttQoS.AT_MOST_ONCE)
                    .messageId(2)
                    .retained(retained)
                    .payload(Unpooled.wrappedBuffer(Codec.encode(message)))
                    .build());
        }
    }

    void connect() {
        Channel attempt = new Bootstrap()
                .group(loop)
                .channel(NioSocketChannel.class)
                .option(ChannelOption.TCP_NODELAY, true)
                .handler(new Session())
                .connect(InetAddress.getLoopbackAddress(), port)
                .channel();
        loop.schedule(
                () -> attempt == channel ? null : attempt.close(), CONNECT_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        attempt.closeFuture().addListener(closed -> {
            channel = null;
            loop.schedule(this::connect, identity.reconnectDelay(++failures).toMillis(), TimeUnit.MILLISECONDS);
        });
    }

    private final class Session extends SimpleChannelInboundHandler<MqttMessage> {
        @Override
        public void channelActive(ChannelHandlerContext context) {
            // With no peer's name, no session is resumed: an agent's never is.
            SSLEngine engine = tls.createSSLEngine();
            engine.setUseClientMode(true);
            var secure = new SslHandler(engine);
            secure.setHandshakeTimeoutMillis(CONNECT_TIMEOUT.toMillis());
            context.pipeline().addFirst(secure, MqttEncoder.INSTANCE, new MqttDecoder(2 * Codec.MAX_BYTES));
            Presence will = identity.birth().will();
            context.writeAndFlush(MqttMessageBuilders.connect()
                    .protocolVersion(MqttVersion.MQTT_3_1_1)
                    .clientId(clientId)
                    .cleanSession(true)
                    .keepAlive(15)
                    .willFlag(true)
                    .willTopic(Topics.of(will))
                    .willMessage(Codec.encode(will))
                    .willQoS(MqttQoS.AT_LEAST_ONCE)
                    .willRetain(true)
                    .build());
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, MqttMessage packet) throws BadMessageException {
            if (packet instanceof MqttConnAckMessage) {
                MqttMessageBuilders.SubscribeBuilder subscribe =
                        MqttMessageBuilders.subscribe().messageId(1);
                identity.subscriptions().forEach(filter -> subscribe.addSubscription(MqttQoS.AT_MOST_ONCE, filter));
                context.writeAndFlush(subscribe.build());
            } else if (packet instanceof MqttSubAckMessage) {
                channel = context.channel();
                failures = 0;
                send(identity.birth());
            } else if (packet instanceof MqttPublishMessage publish) {
                receiver.accept(
                        Codec.decode(publish.variableHeader().topicName(), ByteBufUtil.getBytes(publish.payload())));
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            context.close();
        }
    }
}
