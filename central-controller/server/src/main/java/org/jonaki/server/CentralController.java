package org.jonaki.server;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jonaki.control.Status;
import org.jonaki.control.operator.Request;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Hydro;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.model.site.Wind;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.time.Moment;
import org.jonaki.server.authority.Addresses;
import org.jonaki.server.authority.Authority;
import org.jonaki.server.authority.KeyFolder;
import org.jonaki.server.books.Bookkeeping;
import org.jonaki.server.history.Influx;
import org.jonaki.server.history.Means;
import org.jonaki.server.history.Shortfalls;
import org.jonaki.server.people.Staff;
import org.jonaki.server.register.Admissions;
import org.jonaki.server.register.Register;
import org.jonaki.server.register.Registry;
import org.jonaki.server.register.Roll;
import org.jonaki.server.store.AuditLog;
import org.jonaki.server.store.DataFolder;
import org.jonaki.server.store.Diary;
import org.jonaki.server.store.Format;
import org.jonaki.server.store.Sql;
import org.jonaki.server.web.Records;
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
            Sql sql = openSql(settings, Format.MAIN);
            var diary = new Diary(new AuditLog(sql), settings.clock());
            KeyFolder keys = KeyFolder.in(settings.dataFolder());
            Authority authority = keys.authority(settings.site().id(), Register.hasMembers(sql));
            var addresses = new Addresses(
                    settings.web().https().getAddress(), settings.web().announced());
            Path keyStore = keys.serverStore(
                    authority, addresses.names(), settings.wall().instant());
            broker = Brokerage.open(settings, keyStore);
            closers.push(broker.stop());
            WebServer.Doors doors = WebServer.Doors.checked(
                    settings.web().httpPort(), settings.web().https(), keyStore);
            var register = new Register(
                    settings.site(), sql, diary, roll -> broker.enforcer().accept(roll.rules()));

            registry = Registry.of(
                    new Admissions(
                            register,
                            authority,
                            broker.whereabouts(addresses, doors.https().getPort()),
                            settings.wall()),
                    sql);
            staff = Staff.in(sql, openSql(settings, Format.MAIN), diary, settings.wall(), settings.adminToken());
            Records records = openRecords(settings, sql, diary);
            control = new ControlLoop(
                    settings, broker.access(authority, settings.site().id()), data, records, registry);
            closers.push(control::close);
            web = serve(doors, records, settings);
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

    /** When the last control step that ended well began. */
    public Moment turned() {
        return control.latest().taken();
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

    private WebServer serve(WebServer.Doors doors, Records records, ControllerSettings settings) {
        WebServer started = WebServer.start(
                doors,
                new Village(
                        control::latest,
                        control::next,
                        control::ask,
                        control.stepTimes(),
                        records,
                        registry,
                        staff,
                        settings.web().practice()));
        closers.push(started::close);
        control.start();
        return started;
    }

    private Records openRecords(ControllerSettings settings, Sql sql, Diary diary) throws IOException {
        Roll roll = registry.register().roll();
        var bookkeeping = new Bookkeeping(sql, roll.site(), roll.newcomers(), diary);
        Optional<Influx> influx = settings.influx()
                .map(target -> new Influx(
                        target, settings.site().id(), settings.dataFolder(), bookkeeping.books(), new AuditLog(sql)));
        influx.ifPresent(copy -> closers.push(copy::close));
        Sql history = openSql(settings, Format.HISTORY);
        return new Records(new AuditLog(sql), bookkeeping, new Means(history), new Shortfalls(history), influx);
    }

    private Sql openSql(ControllerSettings settings, Format format) {
        Sql sql = format.equals(Format.MAIN)
                ? Sql.open(settings.dataFolder())
                : Sql.openAnyhow(settings.dataFolder(), format);
        closers.push(sql::close);
        return sql;
    }
}
