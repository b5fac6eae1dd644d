package org.jonaki.server;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import org.jonaki.control.Status;
import org.jonaki.control.operator.Request;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Hydro;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.model.site.Wind;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.server.broker.EmbeddedBroker;
import org.jonaki.server.broker.Ports;
import org.jonaki.server.store.DataFolder;
import org.jonaki.server.store.Database;
import org.jonaki.server.store.Stores;
import org.jonaki.server.web.Reply;
import org.jonaki.server.web.Village;
import org.jonaki.server.web.WebServer;

/** A running controller: its data folder, its broker if it has one, its control loop, and its web server. */
public final class CentralController implements AutoCloseable {
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final BrokerUrl broker;
    private final ControlLoop control;
    private final URI address;
    private final String adminToken;

    /** Starts everything, or throws and leaves nothing running. */
    public CentralController(ControllerSettings settings) {
        requireRunnable(settings.site());
        try {
            DataFolder data = DataFolder.open(settings.dataFolder());
            closers.push(data::close);
            Database database = Database.open(settings.dataFolder());
            closers.push(database::close);
            adminToken = settings.adminToken().orElseGet(data::adminToken);
            broker = openBroker(settings);
            InetSocketAddress http = Ports.requireFree(
                    new InetSocketAddress(InetAddress.getLoopbackAddress(), settings.httpPort()), "HTTP", "--port");

            control = new ControlLoop(settings, broker, new Stores(data, database, database));
            closers.push(control::close);
            closers.push(
                    WebServer.start(http, new Village(control::latest, control::ask, database, adminToken))::close);
            address = URI.create("http://" + http.getAddress().getHostAddress() + ":" + http.getPort() + "/");
            control.start();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Where its page is. */
    public URI address() {
        return address;
    }

    public BrokerUrl broker() {
        return broker;
    }

    public String adminToken() {
        return adminToken;
    }

    public Status status() {
        return control.latest().status();
    }

    public CompletableFuture<Reply> ask(Request request) {
        return control.ask(request);
    }

    /** Stops controlling, but leaves the broker up for agents that are yet to stop. */
    public void standDown() {
        control.close();
    }

    @Override
    public void close() {
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }

    /** Dispatch would count on a source that no agent can read or command. */
    public static void requireRunnable(Site site) {
        for (Source source : site.sources()) {
            if (source instanceof Wind || source instanceof Hydro) {
                throw new BadInputException(site.name() + ": " + source.kind() + " \"" + source.id()
                        + "\": the live controller runs only pv, battery, genset and grid");
            }
        }
    }

    private BrokerUrl openBroker(ControllerSettings settings) {
        if (settings.broker() instanceof ControllerSettings.Embedded embedded) {
            EmbeddedBroker started = EmbeddedBroker.start(embedded.address(), settings.dataFolder());
            closers.push(started::close);
            return started.url();
        }
        return ((ControllerSettings.External) settings.broker()).url();
    }
}
