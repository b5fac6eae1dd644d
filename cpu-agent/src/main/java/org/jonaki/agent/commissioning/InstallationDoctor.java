package org.jonaki.agent.commissioning;

import static org.jonaki.agent.commissioning.DoctorFinding.fail;
import static org.jonaki.agent.commissioning.DoctorFinding.ok;
import static org.jonaki.agent.commissioning.DoctorFinding.warn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.ProtectionSettings;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.agent.config.SwitchgearConfig;
import org.jonaki.agent.control.AgentControl;
import org.jonaki.agent.control.RetainedState;
import org.jonaki.agent.device.RegisterBus;
import org.jonaki.agent.metering.IntervalStore;
import org.jonaki.agent.pins.GpioPins;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.agent.store.AgentFolder;
import org.jonaki.agent.store.SqliteIntervalStore;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.protocol.link.BrokerAccess;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.link.ClientIdentity;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Checks an installation, and says what to do about each thing that is wrong.
 *
 * @param broker empty for a CPU that has not joined a village
 * @param pins claims the pins of a configuration, or throws {@link BadInputException}
 * @param sleep lets this much time pass
 */
public record InstallationDoctor(
        AgentConfig config,
        Path data,
        Optional<BrokerAccess> broker,
        Function<BusAddress, RegisterBus> buses,
        Function<AgentConfig, GpioPins> pins,
        InstantSource clock,
        Consumer<Duration> sleep) {

    /** No clock that is right shows an earlier time. */
    private static final Instant EARLIEST = Instant.parse("2026-01-01T00:00:00Z");

    private static final long MIN_FREE_BYTES = 20L << 20;

    /** {@code switching} lets it open each load relay for a moment. */
    public void examine(boolean switching, Consumer<DoctorFinding> findings) throws InterruptedException {
        checkConfiguration(findings);
        Optional<AgentFolder> free = AgentFolder.open(data, config.metering());
        var devices = new DeviceChecks(config, buses, findings);
        if (free.isEmpty()) {
            findings.accept(
                    warn("agent", "it is running, and has the pins and serial ports", "Stop it to check those too."));
            devices.check(config.devices().stream()
                    .filter(device -> device.address() instanceof BusAddress.Tcp)
                    .toList());
        } else {
            try (AgentFolder folder = free.get()) {
                devices.check(config.devices());
                checkSwitchgear(folder, switching, devices, findings);
                findings.accept(checkDataFolder(folder));
            }
        }
        findings.accept(checkClock(checkIntervalStore(findings)));
        findings.accept(checkLink());
    }

    private void checkConfiguration(Consumer<DoctorFinding> findings) {
        ProtectionSettings protection = config.protection();
        String supply = Range.plain(protection.nominalV()) + " V and " + Range.plain(protection.nominalHz()) + " Hz";
        findings.accept(ok("configuration", config.cpu() + " of " + config.microgrid() + ", for " + supply));
        if (config.devices(DeviceRole.METER::equals).isEmpty()) {
            String text = "there is no meter, so no use is recorded and a dead line goes unseen";
            findings.accept(warn("configuration", text, "Add a meter."));
        }
        if (!config.relays().isEmpty() && config.relays().stream().noneMatch(RelayConfig::isStaged)) {
            String advice = "Unless all its loads are critical, give the others a stage.";
            findings.accept(warn("configuration", "no relay is shed on low frequency or voltage", advice));
        }
    }

    private void checkSwitchgear(
            AgentFolder folder, boolean switching, DeviceChecks devices, Consumer<DoctorFinding> findings) {
        RetainedState retained = folder.loadRetainedState();
        int faults = retained.contactorFaults();
        if (config.contactor().stream()
                .anyMatch(contactor -> contactor.retries().locksOutAfter(faults))) {
            String advice = "Find the fault, and then press its button or run: jonaki agent reset";
            findings.accept(fail("contactor", "it is locked out after repeated faults in the house", advice));
        }
        if (config.relays().isEmpty()) {
            return;
        }
        var relaysAlone = new AgentConfig(
                config.microgrid(),
                config.cpu(),
                List.of(),
                SwitchgearConfig.of(config.relays()),
                false,
                config.protection(),
                config.fallback(),
                config.metering());
        PinSet initialPins = retained.pins()
                .orElseGet(() -> new AgentControl(relaysAlone, config.cpu(), retained, PinSet.NONE, NetworkTime.ZERO)
                        .outputs()
                        .pins());
        try {
            var checks = new RelayChecks(config, pins.apply(relaysAlone), devices::loadW, sleep, findings);
            if (switching) {
                PinSet left = checks.exercise(initialPins);
                folder.saveRetainedState(new RetainedState(Optional.of(left), faults, retained.barred()));
            } else {
                checks.checkFeedback(initialPins);
            }
        } catch (BadInputException | IOException e) {
            findings.accept(fail(
                    "relays", String.valueOf(e.getMessage()), "Run this on the CPU's own Pi, as the agent's user."));
        }
    }

    private DoctorFinding checkDataFolder(AgentFolder folder) {
        Optional<String> error = folder.writeError();
        if (error.isPresent()) {
            return fail(
                    "data", error.get(), "Run as the agent's user, mend the folder, or choose another with --data.");
        }
        long freeBytes = data.toFile().getUsableSpace();
        return freeBytes < MIN_FREE_BYTES
                ? fail("data", data + " has " + (freeBytes >> 20) + " MB free", "Make room on the SD card.")
                : ok("data", data + " has room");
    }

    /** Returns the end of the last interval, which the clock must not be behind. */
    private Instant checkIntervalStore(Consumer<DoctorFinding> findings) {
        if (!Files.exists(AgentFolder.intervalsIn(data))) {
            return EARLIEST;
        }
        try (IntervalStore store = SqliteIntervalStore.openReadOnly(AgentFolder.intervalsIn(data))) {
            IntervalStore.Checkpoint checkpoint = store.checkpoint();
            long unsent = checkpoint.number() - checkpoint.acknowledged();
            String text =
                    checkpoint.number() + " metered so far, " + unsent + " not yet known to be with the controller";
            boolean filling = unsent > config.metering().capacity() / 2;
            String advice = "Bring the link back before the store is full.";
            findings.accept(filling ? warn("intervals", text, advice) : ok("intervals", text));
            return Collections.max(List.of(EARLIEST, checkpoint.end()));
        } catch (IOException e) {
            String advice =
                    "Start the agent, which sets a damaged store aside. If it happens again, replace the SD card.";
            findings.accept(fail("intervals", String.valueOf(e.getMessage()), advice));
            return EARLIEST;
        }
    }

    private DoctorFinding checkClock(Instant earliest) {
        Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        String advice =
                "Fit a real-time clock, or run NTP. Control does not need it, but intervals metered before a controller is heard get its time.";
        boolean past = now.plus(Duration.ofMinutes(5)).isBefore(earliest);
        return past ? warn("clock", "it shows " + now + ", which is past", advice) : ok("clock", "it shows " + now);
    }

    private DoctorFinding checkLink() throws InterruptedException {
        if (broker.isEmpty()) {
            return fail(
                    "link", "this CPU has not joined a village", "Get a join code, and run: jonaki agent join CODE");
        }
        BrokerUrl url = broker.get().url();
        try {
            String controller = "controller of " + config.microgrid();
            return broker.get().findsController(ClientIdentity.agent(config.microgrid(), config.cpu()))
                    ? ok("link", "the " + controller + " is at " + url)
                    : fail("link", url + " answers, but no " + controller + " is there", "Start the controller.");
        } catch (IOException e) {
            return fail(
                    "link",
                    url + ": " + e.getMessage(),
                    "Check the network, and that this CPU is not revoked or replaced. If the controller has moved, run: jonaki agent move HOST:PORT");
        }
    }
}
