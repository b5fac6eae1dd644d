package org.jonaki.agent;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.enrolment.AgentEnrolment;
import org.jonaki.agent.enrolment.CredentialStore;
import org.jonaki.agent.enrolment.CredentialStore.StoredSettings;
import org.jonaki.agent.enrolment.Membership;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Settings;
import org.jonaki.protocol.link.ClientIdentity;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.link.PahoLink;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.protocol.trust.Crypto;
import org.jonaki.protocol.trust.EnrolmentGrant;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Looks after a CPU from its first start: it joins a village, tells the controller what it has found, and runs the
 * agent by the last good settings. Until it has any, it drives no pin and meters nothing.
 */
public final class AgentSupervisor implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AgentSupervisor.class);
    private static final Duration PERIOD = Duration.ofSeconds(1);
    private static final Duration INVENTORY_PERIOD = Duration.ofMinutes(2);
    private static final Duration RETRY = Duration.ofSeconds(30);
    private static final Duration SCAN_PERIOD = Duration.ofSeconds(15);

    private final Id boot = new Id(Crypto.randomHex(8));
    private final ReplaceableLink link = new ReplaceableLink();
    private final AtomicReference<Optional<Settings>> offeredSettings = new AtomicReference<>(Optional.empty());
    private final PeriodicLoop loop = new PeriodicLoop("supervisor", PERIOD, this::supervise);
    private final PeriodicLoop enrolmentLoop;
    private final AgentEnrolment enrolment;
    private final CredentialStore store;
    private final AgentRunner runner;
    private final DeviceDiscovery discovery;
    private final Optional<AgentConfig> localConfig;
    private volatile boolean closing;
    private volatile NetworkTime inventorySentAt = NetworkTime.LONG_AGO;
    private Optional<StoredSettings> storedSettings;
    private String linkedKey = "";
    private List<Inventory.Device> devices = List.of();
    private Optional<Inventory.Refusal> refusal = Optional.empty();
    private NetworkTime lastStartAttempt = PeriodicLoop.now();
    private String lastError = "";
    private NetworkTime scannedAt = NetworkTime.LONG_AGO;

    private AgentSupervisor(
            AgentEnrolment enrolment,
            AgentRunner runner,
            DeviceDiscovery discovery,
            Optional<AgentConfig> localConfig) {
        this.enrolment = enrolment;
        this.runner = runner;
        this.discovery = discovery;
        this.localConfig = localConfig;
        store = enrolment.store();
        storedSettings = store.settings();
        enrolmentLoop = new PeriodicLoop("enrolment", PERIOD, now -> enrolment.joinOrRenew(link.connected(), now));
    }

    /** With a {@code localConfig}, the controller's settings are ignored. */
    public static AgentSupervisor start(
            AgentEnrolment enrolment,
            AgentRunner runner,
            DeviceDiscovery discovery,
            Optional<AgentConfig> localConfig) {
        var supervisor = new AgentSupervisor(enrolment, runner, discovery, localConfig);
        localConfig.ifPresentOrElse(config -> runner.run(config, supervisor.link), supervisor::startFromStoredSettings);
        supervisor.loop.start();
        supervisor.enrolmentLoop.start();
        return supervisor;
    }

    /** Empty while there are no settings to run it by. */
    public Optional<Agent> agent() {
        return runner.agent();
    }

    @Override
    public void close() {
        closing = true;
        loop.close();
        runner.close();
        link.replace(Optional::empty);
        enrolmentLoop.close();
    }

    private void supervise(NetworkTime now) {
        if (localConfig.isEmpty() && runner.config().isEmpty() && now.isAtLeastAfter(RETRY, lastStartAttempt)) {
            // What kept the settings from running, such as pins that were not yet there, may have passed.
            lastStartAttempt = now;
            refusal = Optional.empty();
            startFromStoredSettings();
        }
        Optional<Membership> joined = enrolment.membership();
        if (joined.isEmpty()) {
            return;
        }
        Membership member = joined.get();
        if (!member.keyName().equals(linkedKey)) {
            connectAs(member);
        }
        offeredSettings.getAndSet(Optional.empty()).ifPresent(settings -> applySettings(settings, member));
        if (now.isAtLeastAfter(INVENTORY_PERIOD, inventorySentAt)) {
            inventorySentAt = now;
            link.send(inventory(member));
        }
        if (runner.config().isEmpty() && now.isAtLeastAfter(SCAN_PERIOD, scannedAt)) {
            scan(member);
        }
    }

    /** A household that joins again may have a new meter, so it stops for one scan. A power house must keep running. */
    private void connectAs(Membership member) {
        linkedKey = member.keyName();
        devices = List.of();
        scannedAt = NetworkTime.LONG_AGO;
        refusal = Optional.empty();
        if (localConfig.filter(config -> !member.isOf(config)).isPresent()) {
            LOG.error("this CPU has joined as {}, which its agent file does not name, so it stays alone", member);
            link.replace(Optional::empty);
            return;
        }
        if (localConfig.isEmpty()
                && storedSettings.filter(settings -> !settings.isOf(member)).isPresent()) {
            runner.close();
        }
        boolean rescan = localConfig.isEmpty()
                && enrolment.isNewlyJoined()
                && !isHalted()
                && runner.config().filter(AgentConfig::isHousehold).isPresent();
        if (rescan) {
            runner.stop(true);
        }
        EnrolmentGrant grant = member.grant();
        var identity = ClientIdentity.agent(grant.microgrid(), grant.cpu());
        link.replace(() -> Optional.of(PahoLink.open(() -> renewed(member).broker(), identity, this::onMessage)));
        if (rescan) {
            scan(member);
            startFromStoredSettings();
        }
    }

    private Membership renewed(Membership member) {
        return enrolment
                .membership()
                .filter(latest -> latest.keyName().equals(member.keyName()))
                .orElse(member);
    }

    /** Settings run with no membership too, since a damaged key must not leave a house unprotected. */
    private void startFromStoredSettings() {
        try {
            Optional<Membership> member = enrolment.membership();
            if (storedSettings.isPresent() && member.stream().allMatch(storedSettings.get()::isOf)) {
                runner.run(storedSettings.get().parse(store.folder()), link);
            }
        } catch (BadInputException e) {
            if (!lastError.equals(e.getMessage())) {
                lastError = String.valueOf(e.getMessage());
                LOG.error("the stored settings cannot be used, and will be tried again: {}", lastError);
            }
        }
    }

    /** A new run would know nothing of an emergency stop, so settings wait until that is over. */
    private boolean isHalted() {
        return runner.agent().filter(Agent::isHalted).isPresent();
    }

    /** On Paho's thread. */
    private void onMessage(Message message) {
        if (message instanceof Settings settings && settings.boot().equals(boot)) {
            offeredSettings.set(Optional.of(settings));
            loop.wake();
        } else if (message instanceof Presence.OfController presence && presence.online()) {
            inventorySentAt = NetworkTime.LONG_AGO;
            loop.wake();
        }
        runner.agent().ifPresent(Agent::wake);
    }

    private void applySettings(Settings settings, Membership member) {
        inventorySentAt = NetworkTime.LONG_AGO;
        var next = new StoredSettings(member.identity(), member.keyName(), settings.version(), settings.text());
        if (localConfig.isPresent()
                || isHalted()
                || (runner.config().isPresent() && storedSettings.equals(Optional.of(next)))) {
            return;
        }
        try {
            runner.run(next.parseFor(member, settings.village(), store.folder()), link);
            storedSettings = Optional.of(next);
            refusal = Optional.empty();
            LOG.info("{} runs by settings {}", member, settings.version());
            store.save(next);
        } catch (BadInputException e) {
            String why = String.valueOf(e.getMessage());
            String shortened = why.substring(0, Math.min(why.length(), Inventory.LONGEST_TEXT));
            refusal = Optional.of(new Inventory.Refusal(settings.version(), shortened));
            LOG.warn("settings {} are refused: {}", settings.version(), why);
        } catch (IOException e) {
            LOG.warn("cannot store settings {}, so a restart would lose them: {}", settings.version(), e.getMessage());
        }
    }

    private void scan(Membership member) {
        BooleanSupplier cancelled = () -> closing || !Optional.empty().equals(offeredSettings.get());
        List<Inventory.Device> found = discovery.run(member.grant().scan(), cancelled);
        if (found.size() != devices.size() || scannedAt.equals(NetworkTime.LONG_AGO)) {
            List<String> names = found.stream()
                    .map(one -> one.profile() + " at unit " + one.unit() + " (" + one.reads() + ")")
                    .toList();
            LOG.info("devices found on {}: {}", member.grant().scan(), names);
        }
        devices = found;
        scannedAt = PeriodicLoop.now();
        inventorySentAt = NetworkTime.LONG_AGO;
        loop.wake();
    }

    /** Settings that came under an earlier key are used, but not reported: their version may be of another series. */
    private Inventory inventory(Membership member) {
        Optional<Long> version = localConfig.isPresent()
                ? Optional.of(0L)
                : storedSettings
                        .filter(settings -> settings.keyName().equals(member.keyName()))
                        .map(StoredSettings::version);
        Optional<Inventory.Limits> limits =
                runner.config().map(config -> config.protection().limits());
        var inForce = version.flatMap(number -> limits.map(own -> new Inventory.InForce(number, own)));
        return new Inventory(member.grant().microgrid(), member.grant().cpu(), boot, devices, inForce, refusal);
    }

    /** Finds the devices on the lines that a join code named. */
    public interface DeviceDiscovery {
        /** It may take minutes, and ends early once {@code cancelled} is true. */
        List<Inventory.Device> run(List<String> lines, BooleanSupplier cancelled);
    }

    /** A link that outlasts each run of the agent, and that may not be there yet. Closing it closes nothing. */
    static final class ReplaceableLink implements Link {
        private volatile Optional<Link> current = Optional.empty();

        /** Closes the current link, and goes on with what {@code next} opens. */
        void replace(Supplier<Optional<Link>> next) {
            Optional<Link> last = current;
            current = Optional.empty();
            last.ifPresent(Link::close);
            current = next.get();
        }

        @Override
        public void send(Message message) {
            current.ifPresent(link -> link.send(message));
        }

        @Override
        public List<Message> receive() {
            return current.map(Link::receive).orElse(List.of());
        }

        @Override
        public boolean connected() {
            return current.filter(Link::connected).isPresent();
        }

        @Override
        public void close() {}
    }
}
