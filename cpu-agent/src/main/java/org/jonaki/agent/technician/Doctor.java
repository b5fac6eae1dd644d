package org.jonaki.agent.technician;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.Relay;
import org.jonaki.agent.config.Switchgear;
import org.jonaki.agent.control.AgentState;
import org.jonaki.agent.control.Keepsake;
import org.jonaki.agent.device.Bus;
import org.jonaki.agent.metering.IntervalStore;
import org.jonaki.agent.pins.Pins;
import org.jonaki.agent.profile.Role;
import org.jonaki.agent.store.AgentFolder;
import org.jonaki.agent.store.SqliteIntervals;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.protocol.link.BrokerAccess;
import org.jonaki.protocol.link.BrokerCheck;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.link.Party;
import org.jonaki.protocol.time.Moment;

/**
 * Checks an installation, and says what to do about each thing that is wrong.
 *
 * @param broker empty for a CPU that has not joined a village
 * @param pins claims the pins of a configuration, or throws {@link BadInputException}
 * @param waiting lets this much time pass
 */
public record Doctor(
        AgentConfig config,
        Path data,
        Optional<BrokerAccess> broker,
        Function<BusAddress, Bus> lines,
        Function<AgentConfig, Pins> pins,
        InstantSource clock,
        Consumer<Duration> waiting) {

    /** No clock that is right shows an earlier time. */
    private static final Instant EARLIEST = Instant.parse("2026-01-01T00:00:00Z");

    private static final long LEAST_FREE_BYTES = 20L << 20;

    /** {@code switching} lets it open each load relay for a moment. */
    public void examine(boolean switching, Consumer<Finding> findings) throws InterruptedException {
        configuration().forEach(findings);
        Optional<AgentFolder> free = AgentFolder.open(data, config.metering());
        var devices = new DeviceChecks(config, lines, findings);
        if (free.isEmpty()) {
            findings.accept(Finding.warn(
                    "agent", "it is running, and has the pins and serial ports", "Stop it to check those too."));
            devices.check(config.devices().stream()
                    .filter(device -> device.address() instanceof BusAddress.Tcp)
                    .toList());
        } else {
            try (AgentFolder folder = free.get()) {
                devices.check(config.devices());
                switchgear(folder, switching, devices, findings);
                findings.accept(folder.trouble()
                        .map(why -> Finding.fail(
                                "data",
                                why,
                                "Run as the agent's user, mend the folder, or choose another with --data."))
                        .orElseGet(this::room));
            }
        }
        findings.accept(clock(store(findings)));
        findings.accept(link());
    }

    private List<Finding> configuration() {
        var findings = new ArrayList<Finding>();
        findings.add(Finding.ok(
                "configuration",
                "%s of %s, for %s V and %s Hz"
                        .formatted(
                                config.cpu(),
                                config.microgrid(),
                                Range.plain(config.protection().nominalV()),
                                Range.plain(config.protection().nominalHz()))));
        if (config.devices(Role.METER).isEmpty()) {
            findings.add(Finding.warn(
                    "configuration",
                    "there is no meter, so no use is recorded and a dead line goes unseen",
                    "Add a meter."));
        }
        if (!config.relays().isEmpty() && config.relays().stream().noneMatch(Relay::isStaged)) {
            findings.add(Finding.warn(
                    "configuration",
                    "no relay is shed on low frequency or voltage",
                    "Unless all its loads are critical, give the others a stage."));
        }
        return findings;
    }

    private void switchgear(AgentFolder folder, boolean switching, DeviceChecks devices, Consumer<Finding> findings) {
        Keepsake keepsake = folder.recall();
        if (config.contactor()
                .filter(contactor -> keepsake.strikes() > contactor.retries().most())
                .isPresent()) {
            findings.accept(Finding.fail(
                    "contactor",
                    "it is locked out after repeated faults in the house",
                    "Find the fault, and then press its button or run: jonaki agent reset"));
        }
        if (config.relays().isEmpty()) {
            return;
        }
        var relaysAlone = new AgentConfig(
                config.microgrid(),
                config.cpu(),
                List.of(),
                Switchgear.of(config.relays()),
                false,
                config.protection(),
                config.fallback(),
                config.metering());
        PinSet left = keepsake.pins()
                .orElseGet(() -> AgentState.booted(relaysAlone, config.cpu(), keepsake, PinSet.NONE, Moment.ZERO)
                        .commands()
                        .pins());
        try {
            var checks = new RelayChecks(config, pins.apply(relaysAlone), devices::loadW, waiting, findings);
            if (switching) {
                folder.keep(new Keepsake(Optional.of(checks.exercise(left)), keepsake.strikes(), keepsake.barred()));
            } else {
                checks.look(left);
            }
        } catch (BadInputException | IOException e) {
            findings.accept(Finding.fail(
                    "relays", String.valueOf(e.getMessage()), "Run this on the CPU's own Pi, as the agent's user."));
        }
    }

    private Finding room() {
        long freeBytes = data.toFile().getUsableSpace();
        return freeBytes < LEAST_FREE_BYTES
                ? Finding.fail("data", data + " has " + (freeBytes >> 20) + " MB free", "Make room on the SD card.")
                : Finding.ok("data", data + " has room");
    }

    /** Returns the end of the last interval, which the clock must not be behind. */
    private Instant store(Consumer<Finding> findings) {
        if (!Files.exists(AgentFolder.intervalsIn(data))) {
            return EARLIEST;
        }
        try (IntervalStore store = SqliteIntervals.toRead(AgentFolder.intervalsIn(data))) {
            IntervalStore.Mark mark = store.mark();
            long unsent = mark.number() - mark.receipted();
            String text = mark.number() + " metered so far, " + unsent + " not yet known to be with the controller";
            findings.accept(
                    unsent > config.metering().capacity() / 2
                            ? Finding.warn("intervals", text, "Bring the link back before the store is full.")
                            : Finding.ok("intervals", text));
            return Collections.max(List.of(EARLIEST, mark.end()));
        } catch (IOException e) {
            findings.accept(Finding.fail(
                    "intervals",
                    String.valueOf(e.getMessage()),
                    "Start the agent, which sets a damaged store aside. If it happens again, replace the SD card."));
            return EARLIEST;
        }
    }

    private Finding clock(Instant earliest) {
        Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        return now.plus(Duration.ofMinutes(5)).isBefore(earliest)
                ? Finding.warn(
                        "clock",
                        "it shows " + now + ", which is past",
                        "Fit a real-time clock, or run NTP. Control does not need it, but intervals metered before a controller is heard get its time.")
                : Finding.ok("clock", "it shows " + now);
    }

    private Finding link() throws InterruptedException {
        if (broker.isEmpty()) {
            return Finding.fail(
                    "link", "this CPU has not joined a village", "Get a join code, and run: jonaki agent join CODE");
        }
        BrokerUrl url = broker.get().url();
        try {
            return BrokerCheck.findsController(broker.get(), Party.agent(config.microgrid(), config.cpu()))
                    ? Finding.ok("link", "the controller of " + config.microgrid() + " is at " + url)
                    : Finding.fail(
                            "link",
                            url + " answers, but no controller of " + config.microgrid() + " is there",
                            "Start the controller.");
        } catch (IOException e) {
            return Finding.fail(
                    "link",
                    url + ": " + e.getMessage(),
                    "Check the network, and that this CPU is not revoked or replaced. If the controller has moved, run: jonaki agent move HOST:PORT");
        }
    }
}
