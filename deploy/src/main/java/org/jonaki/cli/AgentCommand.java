package org.jonaki.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jonaki.agent.Agent;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.AgentFile;
import org.jonaki.agent.relay.Pi4jRelays;
import org.jonaki.agent.relay.Relays;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "agent", description = "Run the agent of one CPU, on its Raspberry Pi.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class AgentCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(
            names = "--config",
            paramLabel = "YAML",
            defaultValue = "agent.yaml",
            description = "Agent file, such as examples/agents/house.yaml (default: ${DEFAULT-VALUE}).")
    private Path file;

    @Override
    public Integer call() throws InterruptedException {
        AgentConfig config = AgentFile.read(file);
        Relays relays = Pi4jRelays.onThisPi(config.relays());
        return Service.run(service -> {
            service.onStop(Agent.start(config, relays)::close);
            command.commandLine().getOut().println("The agent of " + config.cpu() + " is running. Ctrl-C stops it.");
        });
    }
}
