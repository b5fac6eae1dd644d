package org.jonaki.cli;

import java.io.PrintWriter;
import org.jonaki.agent.device.ProfileLibrary;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "device",
        description = "Find or read meters, inverters and genset controllers.",
        subcommands = {DeviceScanCommand.class, DeviceReadCommand.class})
final class DeviceCommand {
    @Spec
    private CommandSpec command;

    @Command(name = "profiles", description = "List the shipped profiles, or print one to start your own from.")
    int profiles(
            @Parameters(paramLabel = "NAME", arity = "0..1", description = "The profile to print.") @Nullable
                    String name) {
        PrintWriter out = command.commandLine().getOut();
        if (name == null) {
            ProfileLibrary.names().stream()
                    .map(ProfileLibrary::shipped)
                    .forEach(profile -> out.printf(
                            "%-20s %-10s %s%n", profile.name(), Spelling.word(profile.verified()), profile.title()));
            return RootCommand.DONE;
        }
        try {
            out.println(ProfileLibrary.text(name).stripTrailing());
            return RootCommand.DONE;
        } catch (IllegalArgumentException e) {
            throw new BadInputException(BadInputException.quote(name) + ": " + e.getMessage(), e);
        }
    }
}
