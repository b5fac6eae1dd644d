package org.jonaki.cli;

import picocli.CommandLine.Command;

/** The {@code jonaki} command in the agent's Debian package, which leaves out the controller's libraries. */
@Command(
        description = "Runs one CPU of a village microgrid. Start with: jonaki agent join CODE",
        subcommands = {AgentCommand.class, DeviceCommand.class})
public final class JonakiOnACpu extends RootCommand {
    private JonakiOnACpu() {}

    public static void main(String[] args) {
        System.exit(new JonakiOnACpu().parser().execute(args));
    }
}
