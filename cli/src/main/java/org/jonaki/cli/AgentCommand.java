package org.jonaki.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jonaki.agent.Agent;
import org.jonaki.agent.AgentRunner;
import org.jonaki.agent.AgentSupervisor;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.AgentFile;
import org.jonaki.agent.config.HostPort;
import org.jonaki.agent.config.MeteringSettings;
import org.jonaki.agent.enrolment.AgentEnrolment;
import org.jonaki.agent.enrolment.CredentialStore;
import org.jonaki.agent.enrolment.Membership;
import org.jonaki.agent.enrolment.ModbusDiscovery;
import org.jonaki.agent.metering.IntervalStore;
import org.jonaki.agent.pins.GpioPins;
import org.jonaki.agent.pins.Pi4jPins;
import org.jonaki.agent.store.AgentFolder;
import org.jonaki.agent.store.SqliteIntervalStore;
import org.jonaki.input.BadInputException;
import org.jonaki.input.CsvWriter;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.link.BrokerAccess;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

@Command(
        name = "agent",
        description = "Run the agent of one CPU, on its Raspberry Pi.",
        sortOptions = false,
        subcommands = {JoinCommand.class, DoctorCommand.class})
public final class AgentCommand extends Subcommand {
    private static final int PAGE = 1_000;
    private static final Path SERVICE_DATA = Path.of("/var/lib/jonaki-agent");

    @Option(
            names = "--data",
            scope = ScopeType.INHERIT,
            paramLabel = "DIR",
            description =
                    "Data folder (default: /var/lib/jonaki-agent if that exists, or else CPU-data beside the agent file, or agent-data).")
    private @Nullable Path data;

    @Option(
            names = "--config",
            scope = ScopeType.INHERIT,
            paramLabel = "YAML",
            description =
                    "Run by this agent file, such as examples/agents/house.yaml, and not by settings from the controller.")
    private @Nullable Path file;

    @Option(
            names = "--broker",
            scope = ScopeType.INHERIT,
            paramLabel = "URL",
            description =
                    "On a bench, with --config: use this open broker on the same machine, and do not join: tcp://127.0.0.1:PORT.")
    private @Nullable BrokerUrl benchBroker;

    @Option(
            names = "--mock-pins",
            scope = ScopeType.INHERIT,
            description = "Only log what the pins are told, to try the agent where there is no Pi.")
    private boolean mockPins;

    @Option(
            names = "--join-file",
            scope = ScopeType.INHERIT,
            paramLabel = "FILE",
            description = "Where a join code may be left (default: jonaki-join.txt in /boot/firmware and in /boot).")
    private List<Path> joinFiles = List.of(Path.of("/boot/firmware/jonaki-join.txt"), Path.of("/boot/jonaki-join.txt"));

    @Override
    public Integer call() throws InterruptedException {
        Optional<AgentConfig> local = localConfig();
        try (AgentFolder folder = AgentFolder.open(data(), MeteringSettings.DEFAULTS)
                .orElseThrow(() ->
                        new BadInputException(data() + ": another agent, or its doctor, is using this data folder"))) {
            return serve(folder, enrolment(), local);
        }
    }

    AgentEnrolment enrolment() {
        return new AgentEnrolment(credentials(), joinFiles);
    }

    int serve(AgentFolder folder, AgentEnrolment enrolment, Optional<AgentConfig> local) throws InterruptedException {
        Optional<BrokerUrl> bench = benchBroker();
        return ServiceLifecycle.run(service -> {
            Supplier<NetworkTime> lastCycle;
            if (bench.isPresent()) {
                AgentConfig config = local.orElseThrow();
                GpioPins pins = pins(config);
                var storage = folder.storageOf(config, Optional.empty());
                Agent agent = Agent.start(config, bench.get(), pins, storage, InstantSource.system());
                service.onStop(agent::close);
                lastCycle = agent::lastCycleAt;
            } else {
                var runner = new AgentRunner(
                        this::pins,
                        config ->
                                folder.storageOf(config, enrolment.membership().map(Membership::identity)),
                        InstantSource.system());
                AgentSupervisor supervisor =
                        AgentSupervisor.start(enrolment, runner, ModbusDiscovery.OF_THIS_MACHINE::run, local);
                service.onStop(supervisor::close);
                lastCycle = () -> supervisor.agent().map(Agent::lastCycleAt).orElseGet(PeriodicLoop::now);
            }
            service.feedWatchdog(lastCycle);
            boolean waiting = bench.isEmpty() && enrolment.membership().isEmpty();
            String advice = waiting ? " It has not joined a village, and waits for: jonaki agent join CODE" : "";
            out().println("The agent is running. Ctrl-C stops it." + advice);
        });
    }

    @Command(
            name = "move",
            description =
                    "Tell a CPU its controller's new address, if it cannot find that by itself. The agent may be running.")
    int move(
            @Parameters(paramLabel = "HOST:PORT", description = "The controller's address and HTTPS port.")
                    String address) {
        CredentialStore credentials = credentials();
        int port = credentials
                .membership()
                .orElseThrow(() -> new BadInputException(data() + ": this CPU has not joined a village"))
                .port();
        try {
            HostPort endpoint = HostPort.parse(address.matches(".*:\\d+") ? address : address + ":" + port);
            credentials.requireOwnership();
            credentials.write(CredentialStore.NoteFile.CONTROLLER_ADDRESS, endpoint.toString());
            out().println("The agent will look for its controller at " + endpoint + " first.");
            return RootCommand.DONE;
        } catch (IllegalArgumentException e) {
            throw new BadInputException("the address must be HOST:PORT, such as 192.168.1.10:8443", e);
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    @Command(name = "reset", description = "End the contactor's lock-out, once the fault in the house is mended.")
    int reset() {
        try {
            AgentFolder.requestReset(data());
        } catch (IOException e) {
            throw unwritable(e);
        }
        out().println("Any lock-out ends now, or when the agent next starts. The contactor then closes by itself.");
        return RootCommand.DONE;
    }

    @Command(name = "intervals", description = "Print the stored meter intervals as CSV. The agent may be running.")
    int intervals() {
        Path stored = AgentFolder.intervalsIn(data());
        if (!Files.exists(stored)) {
            throw new BadInputException(stored + ": no such file. Has the agent run, with this --data?");
        }
        try (IntervalStore store = SqliteIntervalStore.openReadOnly(stored)) {
            var csv = new CsvWriter(out())
                    .row("number", "end", "length_ms", "import_wh", "export_wh", "generation_wh", "use_wh", "notes");
            for (List<Interval> page = store.after(0, PAGE);
                    !page.isEmpty();
                    page = store.after(page.get(page.size() - 1).number(), PAGE)) {
                page.forEach(interval -> csv.row(cells(interval)));
            }
            out().flush();
            return RootCommand.DONE;
        } catch (IOException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    public static List<Object> cells(Interval interval) {
        Interval.Energy energy = interval.energy();
        return List.of(
                interval.number(),
                interval.end(),
                interval.length().toMillis(),
                energy.importWh(),
                energy.exportWh(),
                energy.generationWh(),
                energy.useWh(),
                String.join(" ", interval.noteWords()));
    }

    GpioPins pins(AgentConfig config) {
        return mockPins ? Pi4jPins.mocked(config) : Pi4jPins.onThisPi(config);
    }

    Optional<AgentConfig> localConfig() {
        return Optional.ofNullable(file).map(AgentFile::read);
    }

    /** The local agent file, or else the settings that the controller last sent. */
    AgentConfig configInForce() {
        return localConfig()
                .or(() -> credentials().settings().map(kept -> kept.parse(data())))
                .orElseThrow(() -> new BadInputException(data() + ": this CPU has no settings yet. "
                        + (credentials().membership().isEmpty()
                                ? "Have it join first."
                                : "It has joined: approve it, or see there why it refused them.")));
    }

    Optional<BrokerUrl> benchBroker() {
        if (benchBroker != null && (benchBroker.secure() || file == null)) {
            throw new BadInputException(
                    "--broker is for a bench, with --config and tcp://. In a village, the CPU learns its broker when it joins.");
        }
        return Optional.ofNullable(benchBroker);
    }

    Optional<BrokerAccess> broker() {
        return benchBroker()
                .map(BrokerAccess::plain)
                .or(() -> credentials().membership().map(Membership::broker));
    }

    CredentialStore credentials() {
        return new CredentialStore(data());
    }

    Path data() {
        if (data != null) {
            return data;
        }
        if (Files.isDirectory(SERVICE_DATA)) {
            return SERVICE_DATA;
        }
        return file == null
                ? Path.of("agent-data")
                : file.resolveSibling(AgentFile.read(file).cpu() + "-data");
    }

    BadInputException unwritable(IOException cause) {
        return new BadInputException(
                data() + ": cannot write there. Give the agent's --data, and run as its user.", cause);
    }
}
