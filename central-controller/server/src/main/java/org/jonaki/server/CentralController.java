package org.jonaki.server;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jonaki.control.Status;
import org.jonaki.control.operator.Request;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Hydro;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.model.site.Wind;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.server.authority.Addresses;
import org.jonaki.server.authority.Authority;
import org.jonaki.server.authority.KeyFolder;
import org.jonaki.server.people.Staff;
import org.jonaki.server.register.Admissions;
import org.jonaki.server.register.Commissioner;
import org.jonaki.server.register.Liaison;
import org.jonaki.server.register.Register;
import org.jonaki.server.register.Registry;
import org.jonaki.server.store.DataFolder;
import org.jonaki.server.store.Database;
import org.jonaki.server.store.Diary;
import org.jonaki.server.store.Sql;
import org.jonaki.server.store.Stores;
import org.jonaki.server.web.Reply;
import org.jonaki.server.web.Village;
import org.jonaki.server.web.WebServer;

/** A running controller: its data folder, its broker if it has one, its control loop, and its web server. */
public final class CentralController implements AutoCloseable {
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final Brokerage broker;
    private final Registry registry;
    private final Staff staff;
    private final ControlLoop control;
    private final WebServer web;

    /** Starts everything, or throws and leaves nothing running. */
    public CentralController(ControllerSettings settings) {
        requireRunnable(settings.site());
        try {
            DataFolder data = DataFolder.open(settings.dataFolder());
            closers.push(data::close);
            Sql sql = openSql(settings);
            var database = new Database(sql);
            var diary = new Diary(database, settings.clock());
            KeyFolder keys = KeyFolder.in(settings.dataFolder());
            Authority authority = authorityOf(settings, keys, sql);
            var addresses = new Addresses(
                    settings.web().https().getAddress(), settings.web().announced());
            List<String> names = Stream.concat(addresses.hosts().stream(), Stream.of("localhost", "127.0.0.1"))
                    .distinct()
                    .toList();
            Path keyStore = keys.serverStore(authority, names, settings.wall().instant());
            broker = Brokerage.open(settings, keyStore);
            closers.push(broker.stop());
            WebServer.Doors doors = WebServer.Doors.checked(
                    settings.web().httpPort(), settings.web().https(), keyStore);
            var register = new Register(
                    settings.site(), sql, diary, roll -> broker.enforcer().accept(roll.rules()));
            var whereabouts = new Admissions.Whereabouts(
                    addresses,
                    doors.https().getPort(),
                    broker.ownHost(addresses.bound()),
                    broker.url().port());
            registry = new Registry(
                    register,
                    new Admissions(register, authority, whereabouts, settings.wall()),
                    new Liaison(),
                    new Commissioner(sql, diary));
            // A connection of its own, so that nobody's emergency stop waits behind a write to a slow disk.
            staff = Staff.in(openSql(settings), diary, settings.wall(), settings.adminToken());
            control = new ControlLoop(
                    settings,
                    broker.access(authority, settings.site().id()),
                    new Stores(data, database, database),
                    registry);
            closers.push(control::close);
            web = WebServer.start(
                    doors,
                    new Village(
                            control::latest,
                            control::ask,
                            database,
                            registry,
                            staff,
                            settings.web().practice()));
            closers.push(web::close);
            control.start();
        } catch (IOException e) {
            close();
            throw new BadInputException(
                    settings.dataFolder().resolve(Sql.FILE) + ": cannot be used: " + e.getMessage(), e);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Where its pages are, on this machine. */
    public URI address() {
        return URI.create("http://127.0.0.1:" + web.doors().http().getPort() + "/");
    }

    /** Where they are for everyone. */
    public URI secureAddress() {
        return URI.create("https://"
                + registry.admissions().whereabouts().addresses().hosts().get(0) + ":"
                + web.doors().https().getPort() + "/");
    }

    public BrokerUrl broker() {
        return broker.url();
    }

    public Registry registry() {
        return registry;
    }

    public Staff staff() {
        return staff;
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

    WebServer web() {
        return web;
    }

    private Sql openSql(ControllerSettings settings) {
        Sql sql = Sql.open(settings.dataFolder());
        closers.push(sql::close);
        return sql;
    }

    /** A new authority would silently lock out every CPU that has joined. */
    private static Authority authorityOf(ControllerSettings settings, KeyFolder keys, Sql sql) throws IOException {
        if (!Files.exists(keys.folder().resolve("start-afresh")) && !keys.hasAuthority() && Register.hasMembers(sql)) {
            throw new BadInputException(keys.authorityCertificate()
                    + ": it is gone, but CPUs have joined under it. Restore " + keys.folder()
                    + " from a backup. Or make an empty file start-afresh there, and have every CPU join again.");
        }
        Authority authority = keys.authority(settings.site().id());
        Files.deleteIfExists(keys.folder().resolve("start-afresh"));
        return authority;
    }
}
