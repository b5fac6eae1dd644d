package org.jonaki.server.api;

import io.micronaut.context.event.BeanCreatedEvent;
import io.micronaut.context.event.BeanCreatedEventListener;
import io.micronaut.http.server.netty.NettyServerCustomizer;
import io.netty.channel.Channel;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.util.concurrent.GlobalEventExecutor;
import jakarta.inject.Singleton;

/**
 * The server's listeners and connections. Micronaut leaves closing them to Netty's event loops. But a loop that is busy
 * when it is told to stop, with no quiet period, ends without closing anything. A client that reused such a connection
 * would wait for ever, and such a listener would keep its port.
 */
@Singleton
final class OpenChannels implements BeanCreatedEventListener<NettyServerCustomizer.Registry>, NettyServerCustomizer {
    private static final long CLOSE_TIMEOUT_MS = 5_000;

    /** Once closed, it also closes any connection that is still being accepted. */
    private final ChannelGroup channels = new DefaultChannelGroup(GlobalEventExecutor.INSTANCE, true);

    @Override
    public NettyServerCustomizer.Registry onCreated(BeanCreatedEvent<NettyServerCustomizer.Registry> event) {
        event.getBean().register(this);
        return event.getBean();
    }

    @Override
    public NettyServerCustomizer specializeForChannel(Channel channel, ChannelRole role) {
        channels.add(channel);
        return this;
    }

    void closeAll() {
        channels.close().awaitUninterruptibly(CLOSE_TIMEOUT_MS);
    }
}
