package org.jonaki.server.web;

import io.micronaut.context.ApplicationContext;
import io.micronaut.http.server.exceptions.ServerStartupException;
import io.micronaut.runtime.server.EmbeddedServer;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import org.jonaki.input.BadInputException;

/** Micronaut, set up from here alone: no variable or stray file on the machine can open it wider. */
public final class WebServer implements AutoCloseable {
    private static final List<String> ASSETS = List.of(
            "classpath:org/jonaki/server/web/assets", "classpath:META-INF/resources/webjars/htmx.org/2.0.7/dist");

    private final ApplicationContext context;

    private WebServer(ApplicationContext context) {
        this.context = context;
    }

    public static WebServer start(InetSocketAddress address, Village village) {
        ApplicationContext context = ApplicationContext.builder()
                .deduceEnvironment(false)
                .enableDefaultPropertySources(false)
                .banner(false)
                .singletons(village)
                .properties(Map.of(
                        "micronaut.server.host", address.getAddress().getHostAddress(),
                        "micronaut.server.port", address.getPort(),
                        "micronaut.server.max-request-size", "64KB",
                        "micronaut.netty.event-loops.default.shutdown-quiet-period", "0s",
                        "micronaut.netty.event-loops.parent.shutdown-quiet-period", "0s",
                        "micronaut.router.static-resources.assets.mapping", "/assets/**",
                        "micronaut.router.static-resources.assets.paths", ASSETS))
                .start();
        try {
            context.getBean(EmbeddedServer.class).start();
            return new WebServer(context);
        } catch (ServerStartupException e) {
            context.close();
            throw new BadInputException("cannot serve HTTP on port " + address.getPort() + ": " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        context.close();
    }
}
