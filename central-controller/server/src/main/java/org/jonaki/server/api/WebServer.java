package org.jonaki.server.api;

import io.micronaut.context.ApplicationContext;
import io.micronaut.context.env.PropertiesPropertySourceLoader;
import io.micronaut.http.server.exceptions.ServerStartupException;
import io.micronaut.runtime.server.EmbeddedServer;
import io.swagger.v3.oas.annotations.OpenAPIDefinition;
import io.swagger.v3.oas.annotations.info.Info;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.trust.TlsCredential;
import org.jonaki.server.broker.PortCheck;
import org.jonaki.server.request.StrictJson;

/** Runs Micronaut. It reads only its own {@code micronaut.properties}, so no variable or stray file can open it wider. */
@OpenAPIDefinition(
        info =
                @Info(
                        title = "Jonaki controller",
                        version = "1",
                        description =
                                "A figure that is not known is null. Times are UTC. Later versions may add keys and words. "
                                        + "A request may have only the keys that are listed. "
                                        + "Any route may answer 401, 403, 413 or 429: docs/security.md has the roles and the limits."))
public final class WebServer implements AutoCloseable {
    private final ApplicationContext context;
    private final Listeners listeners;
    private final OpenChannels openChannels;

    /** Where it listens. Plain HTTP is on loopback only. */
    public record Listeners(InetSocketAddress http, InetSocketAddress https, Path keyStore) {
        /** With free ports in place of 0. */
        public static Listeners checked(int httpPort, InetSocketAddress https, Path keyStore) {
            return new Listeners(
                    PortCheck.requireFree(
                            new InetSocketAddress(InetAddress.getLoopbackAddress(), httpPort), "HTTP", "--port"),
                    PortCheck.requireFree(https, "HTTPS", "--https-port"),
                    keyStore);
        }
    }

    private WebServer(ApplicationContext context, Listeners listeners) {
        this.context = context;
        this.listeners = listeners;
        openChannels = context.getBean(OpenChannels.class);
    }

    /** {@code beans} are what the controllers may ask for in their constructors. They stay open when this is closed. */
    public static WebServer start(Listeners listeners, List<Object> beans) {
        ApplicationContext context = ApplicationContext.builder()
                .deduceEnvironment(false)
                .enableDefaultPropertySources(false)
                .banner(false)
                .singletons(beans.toArray())
                .properties(properties(listeners))
                .start();
        try {
            context.getBean(EmbeddedServer.class).start();
            return new WebServer(context, listeners);
        } catch (ServerStartupException e) {
            context.close();
            throw new BadInputException(
                    "cannot serve on ports " + listeners.http().getPort() + " and "
                            + listeners.https().getPort() + ": " + e.getMessage(),
                    e);
        }
    }

    public Listeners listeners() {
        return listeners;
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    @Override
    public void close() {
        openChannels.closeAll();
        context.close();
    }

    private static Map<String, Object> properties(Listeners listeners) {
        var all = new HashMap<String, Object>();
        try (InputStream file = WebServer.class.getResourceAsStream("micronaut.properties")) {
            all.putAll(new PropertiesPropertySourceLoader().read("micronaut", file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Map.of("plain", listeners.http(), "secure", listeners.https()).forEach((name, address) -> {
            String listener = "micronaut.server.netty.listeners." + name;
            all.put(listener + ".host", address.getAddress().getHostAddress());
            all.put(listener + ".port", address.getPort());
        });
        all.put(
                "micronaut.server.ssl.key-store.path",
                "file:" + listeners.keyStore().toAbsolutePath());
        all.put("micronaut.server.ssl.key-store.password", TlsCredential.STORE_PASSWORD);
        all.put("micronaut.server.max-request-size", StrictJson.MAX_BYTES);
        return all;
    }
}
