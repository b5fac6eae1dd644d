package org.jonaki.server;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.InstantSource;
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
    private final EnrolmentServices enrolment;
    private final AuthStores auth;
    private final ControlLoop control;
    private final WebServer web;

    /** Starts everything, or throws and leaves nothing running. */
    public CentralController(ControllerSettings settings) {
        requireRunnable(settings.site());
        try {
            DataFolder data = DataFolder.open(settings.dataFolder());
            closers.push(data::close);
            Database database = openDatabase(settings, DatabaseSchema.MAIN);
            var audit = new AuditRecorder(new SqliteAuditTrail(database), settings.clock());
            TlsFolder keys = TlsFolder.in(settings.dataFolder());
            CertificateAuthority authority =
                    keys.loadOrCreateAuthority(settings.site().id(), CpuRegistry.hasCpus(database));
            var addresses = new ControllerAddresses(
                    settings.web().https().getAddress(), settings.web().announced());
            InstantSource wallClock = settings.wallClock();
            Path keyStore = keys.serverKeyStore(authority, addresses.certificateNames(), wallClock.instant());
            broker = BrokerSetup.open(settings, keyStore);
            closers.push(broker.stop());
            WebServer.Listeners listeners = WebServer.Listeners.checked(
                    settings.web().httpPort(), settings.web().https(), keyStore);
            var cpus = new CpuRegistry(
                    settings.site(),
                    database,
                    audit,
                    enrolled -> broker.enforcer().accept(enrolled.topicRules()));

            JoinService.Endpoints endpoints =
                    broker.endpoints(addresses, listeners.https().getPort());
            enrolment = EnrolmentServices.of(new JoinService(cpus, authority, endpoints, wallClock), database);
            Database authDatabase = openDatabase(settings, DatabaseSchema.MAIN);
            auth = AuthStores.open(database, authDatabase, audit, wallClock, settings.adminToken());
            ControllerStores stores = openStores(settings, database, audit);
            control = new ControlLoop(
                    settings, broker.access(authority, settings.site().id()), data, stores, enrolment);
            closers.push(control::close);
            web = serve(listeners, stores, settings);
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

    /** Where its pages are, from other machines. */
    public URI secureAddress() {
        return URI.create("https://"
                + enrolment.joining().endpoints().addresses().hosts().get(0) + ":"
                + web.listeners().https().getPort() + "/");
    }

    public BrokerUrl broker() {
        return broker.url();
    }

    public EnrolmentServices enrolment() {
        return enrolment;
    }

    public AuthStores auth() {
        return auth;
    }

    public ControlSnapshot snapshot() {
        return control.snapshot();
    }

    /** When the latest cycle began. */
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

    private WebServer serve(WebServer.Listeners listeners, ControllerStores stores, ControllerSettings settings) {
        var beans = new ArrayList<Object>(List.of(
                control,
                control.cycleTimer(),
                enrolment,
                enrolment.registry(),
                enrolment.joining(),
                auth.users(),
                auth.tokens(),
                auth.sessions(),
                stores.audit(),
                new AuditRecorder(stores.audit(), () -> control.snapshot().time()),
                stores.billing(),
                stores.billing().billing(),
                stores.metrics(),
                stores.unservedTime()));
        stores.influx().ifPresent(beans::add);
        settings.web().demoControls().ifPresent(beans::add);
        WebServer started = WebServer.start(listeners, beans);
        closers.push(started::close);
        control.start();
        return started;
    }

    private ControllerStores openStores(ControllerSettings settings, Database database, AuditRecorder audit)
            throws IOException {
        RegistrySnapshot enrolled = enrolment.registry().snapshot();
        var billing = new BillingService(
                database, enrolled.site(), enrolled.joinedCustomers(), audit.clock(), audit::recordByController);
        Optional<InfluxExporter> influx = settings.influx()
                .map(target -> new InfluxExporter(
                        target,
                        settings.site().id(),
                        settings.dataFolder(),
                        billing.billing(),
                        new SqliteAuditTrail(database)));
        influx.ifPresent(copy -> closers.push(copy::close));
        Database history = openDatabase(settings, DatabaseSchema.HISTORY);
        return new ControllerStores(
                new SqliteAuditTrail(database),
                billing,
                new MetricStore(history),
                new UnservedTimeStore(history),
                influx);
    }

    private Database openDatabase(ControllerSettings settings, DatabaseSchema schema) {
        Database database = schema.equals(DatabaseSchema.MAIN)
                ? Database.open(settings.dataFolder())
                : Database.openOrRecover(settings.dataFolder(), schema);
        closers.push(database::close);
        return database;
    }
}
