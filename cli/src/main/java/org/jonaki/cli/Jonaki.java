package org.jonaki.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code jonaki} command. */
@Command(
        description = "Runs a village microgrid. Start with: jonaki demo",
        subcommands = {
            DemoCommand.class,
            ControllerCommand.class,
            AgentCommand.class,
            DeviceCommand.class,
            PlanCommand.class,
            BacktestCommand.class,
            SimCommand.class,
            CheckCommand.class,
            SeriesCommand.class
        })
public final class Jonaki extends RootCommand {
    private Jonaki() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        return new Jonaki().parser();
    }
}
