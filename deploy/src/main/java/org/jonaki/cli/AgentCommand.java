package org.jonaki.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.agent.Agent;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.metering.IntervalStore;
import org.jonaki.agent.pins.Pi4jPins;
import org.jonaki.agent.pins.Pins;
import org.jonaki.agent.store.AgentFolder;
import org.jonaki.agent.store.SqliteIntervals;
import org.jonaki.agent.systemd.Watchdog;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.Interval;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "agent",
        description = "Run the agent of one CPU, on its Raspberry Pi.",
        sortOptions = false,
        subcommands = DoctorCommand.class)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class AgentCommand implements Callable<Integer> {
    private static final int PAGE = 1_000;

    @Spec
    private CommandSpec command;

    @Mixin
    AgentOptions options;

    @Option(
            names = "--mock-pins",
            description = "Only log what the pins are told, to try the agent where there is no Pi.")
    private boolean mockPins;

    @Override
    public Integer call() throws InterruptedException {
        AgentConfig config = options.read();
        Path data = options.data(config);
        Pins pins = mockPins ? Pi4jPins.mocked(config) : Pi4jPins.onThisPi(config);
        return Service.run(service -> {
            AgentFolder folder = AgentFolder.open(data, config.metering())
                    .orElseThrow(() ->
                            new BadInputException(data + ": another agent, or its doctor, is using this data folder"));
            service.onStop(folder::close);
            Agent agent = Agent.start(config, pins, folder, InstantSource.system());
            service.onStop(agent::close);
            Watchdog.start(System.getenv(), agent::turned).ifPresent(watchdog -> service.onStop(watchdog::close));
            command.commandLine().getOut().println("The agent of " + config.cpu() + " is running. Ctrl-C stops it.");
        });
    }

    @Command(name = "reset", description = "End the contactor's lock-out, once the fault in the house is mended.")
    int reset() {
        Path data = options.data(options.read());
        try {
            AgentFolder.askForReset(data);
        } catch (IOException e) {
            throw new BadInputException(
                    data + ": cannot write there. Give the agent's --data, and run as its user.", e);
        }
        command.commandLine()
                .getOut()
                .println("Any lock-out ends now, or when the agent next starts. The contactor then closes by itself.");
        return Jonaki.DONE;
    }

    @Command(name = "intervals", description = "Print the stored meter intervals as CSV. The agent may be running.")
    int intervals() {
        Path file = AgentFolder.intervalsIn(options.data(options.read()));
        if (!Files.exists(file)) {
            throw new BadInputException(file + ": no such file. Has the agent run, with this --data?");
        }
        PrintWriter out = command.commandLine().getOut();
        try (IntervalStore store = SqliteIntervals.toRead(file)) {
            out.println("number,end,length_ms,import_wh,export_wh,generation_wh,use_wh,notes");
            for (List<Interval> page = store.after(0, PAGE);
                    !page.isEmpty();
                    page = store.after(page.get(page.size() - 1).number(), PAGE)) {
                page.forEach(interval -> out.println(row(interval)));
            }
            return Jonaki.DONE;
        } catch (IOException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    static String row(Interval interval) {
        Interval.Energy energy = interval.energy();
        return Stream.of(
                        interval.number(),
                        interval.end(),
                        interval.length().toMillis(),
                        energy.importWh(),
                        energy.exportWh(),
                        energy.generationWh(),
                        energy.useWh(),
                        String.join(" ", interval.noteWords()))
                .map(String::valueOf)
                .collect(Collectors.joining(","));
    }
}
