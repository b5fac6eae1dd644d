package org.jonaki.server;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jonaki.billing.BillingService;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.database.Database;
import org.jonaki.database.DatabaseSchema;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.server.api.CommandReply;
import org.jonaki.server.api.WebServer;
import org.jonaki.server.audit.AuditRecorder;
import org.jonaki.server.audit.SqliteAuditTrail;
import org.jonaki.server.auth.AuthStores;
import org.jonaki.server.enrolment.CpuRegistry;
import org.jonaki.server.enrolment.EnrolmentServices;
import org.jonaki.server.enrolment.JoinService;
import org.jonaki.server.enrolment.RegistrySnapshot;
import org.jonaki.server.history.InfluxExporter;
import org.jonaki.server.history.MetricStore;
import org.jonaki.server.history.UnservedTimeStore;
import org.jonaki.server.pki.CertificateAuthority;
import org.jonaki.server.pki.ControllerAddresses;
import org.jonaki.server.pki.TlsFolder;
import org.jonaki.server.store.DataFolder;

/** A running controller: its data folder, its broker if it has one, its control loop, and its web server. */
public final class CentralController implements AutoCloseable {
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final BrokerSetup broker;
    private final EnrolmentServices registry;
    private final AuthStores staff;
    private final ControlLoop control;
    private final WebServer web;

    /** Starts everything, or throws and leaves nothing running. */
    public CentralController(ControllerSettings settings) {
        requireRunnable(settings.site());
        try {
            DataFolder data = DataFolder.open(settings.dataFolder());
            closers.push(data::close);
            Database sql = openSql(settings, DatabaseSchema.MAIN);
            var diary = new AuditRecorder(new SqliteAuditTrail(sql), settings.clock());
            TlsFolder keys = TlsFolder.in(settings.dataFolder());
            CertificateAuthority authority =
                    keys.loadOrCreateAuthority(settings.site().id(), CpuRegistry.hasCpus(sql));
            var addresses = new ControllerAddresses(
                    settings.web().https().getAddress(), settings.web().announced());
            Path keyStore = keys.serverKeyStore(
                    authority,
                    addresses.certificateNames(),
                    settings.wallClock().instant());
            broker = BrokerSetup.open(settings, keyStore);
            closers.push(broker.stop());
            WebServer.Listeners doors = WebServer.Listeners.checked(
                    settings.web().httpPort(), settings.web().https(), keyStore);
            var register = new CpuRegistry(
                    settings.site(), sql, diary, roll -> broker.enforcer().accept(roll.topicRules()));

            registry = EnrolmentServices.of(
                    new JoinService(
                            register,
                            authority,
                            broker.whereabouts(addresses, doors.https().getPort()),
                            settings.wallClock()),
                    sql);
            staff = AuthStores.open(
                    sql, openSql(settings, DatabaseSchema.MAIN), diary, settings.wallClock(), settings.adminToken());
            ControllerStores records = openRecords(settings, sql, diary);
            control = new ControlLoop(
                    settings, broker.access(authority, settings.site().id()), data, records, registry);
            closers.push(control::close);
            web = serve(doors, records, settings);
        } catch (IOException e) {
            close();
            throw new BadInputException(
                    settings.dataFolder().resolve(Database.MAIN_FILE) + ": cannot be used: " + e.getMessage(), e);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Where its pages are, on this machine. */
    public URI address() {
        return URI.create("http://127.0.0.1:" + web.listeners().http().getPort() + "/");
    }

    /** Where they are for everyone. */
    public URI secureAddress() {
        return URI.create("https://"
                + registry.joining().endpoints().addresses().hosts().get(0) + ":"
                + web.listeners().https().getPort() + "/");
    }

    public BrokerUrl broker() {
        return broker.url();
    }

    public EnrolmentServices registry() {
        return registry;
    }

    public AuthStores staff() {
        return staff;
    }

    public ControlSnapshot snapshot() {
        return control.snapshot();
    }

    /** When the last control step that ended well began. */
    public NetworkTime lastCycleAt() {
        return snapshot().takenAt();
    }

    public CompletableFuture<CommandReply> submit(OperatorRequest request) {
        return control.submit(request);
    }

    /** Stops controlling, but leaves the broker up for agents that are yet to stop. */
    public void stopControl() {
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
            if (!source.runsLive()) {
                throw new BadInputException(site.name() + ": " + source.kind() + " \"" + source.id()
                        + "\": the live controller runs only pv, battery, genset and grid");
            }
        }
    }

    WebServer web() {
        return web;
    }

    private WebServer serve(WebServer.Listeners doors, ControllerStores records, ControllerSettings settings) {
        var beans = new ArrayList<Object>(List.of(
                control,
                control.stepTimes(),
                registry,
                registry.registry(),
                registry.joining(),
                staff.users(),
                staff.tokens(),
                staff.sessions(),
                records.audit(),
                new AuditRecorder(records.audit(), () -> control.snapshot().time()),
                records.bookkeeping(),
                records.bookkeeping().billing(),
                records.means(),
                records.shortfalls()));
        records.influx().ifPresent(beans::add);
        settings.web().practice().ifPresent(beans::add);
        WebServer started = WebServer.start(doors, beans);
        closers.push(started::close);
        control.start();
        return started;
    }

    private ControllerStores openRecords(ControllerSettings settings, Database sql, AuditRecorder diary)
            throws IOException {
        RegistrySnapshot roll = registry.registry().snapshot();
        var bookkeeping =
                new BillingService(sql, roll.site(), roll.joinedCustomers(), diary.clock(), diary::recordByController);
        Optional<InfluxExporter> influx = settings.influx()
                .map(target -> new InfluxExporter(
                        target,
                        settings.site().id(),
                        settings.dataFolder(),
                        bookkeeping.billing(),
                        new SqliteAuditTrail(sql)));
        influx.ifPresent(copy -> closers.push(copy::close));
        Database history = openSql(settings, DatabaseSchema.HISTORY);
        return new ControllerStores(
                new SqliteAuditTrail(sql),
                bookkeeping,
                new MetricStore(history),
                new UnservedTimeStore(history),
                influx);
    }

    private Database openSql(ControllerSettings settings, DatabaseSchema format) {
        Database sql = format.equals(DatabaseSchema.MAIN)
                ? Database.open(settings.dataFolder())
                : Database.openOrRecover(settings.dataFolder(), format);
        closers.push(sql::close);
        return sql;
    }
}
