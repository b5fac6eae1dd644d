package org.jonaki.cli;

import org.jonaki.input.BadInputException;
import org.jonaki.server.DataFolderSetup;
import org.jonaki.server.auth.UserRole;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "token",
        description = "Make a token for the API, and print it; or revoke one. The controller may be running.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class TokenCommand extends Subcommand {
    @ParentCommand
    private ControllerCommand controller;

    @Parameters(paramLabel = "NAME", description = "What the audit trail calls it.")
    private String name;

    @Option(names = "--role", paramLabel = "ROLE", description = PersonCommand.ROLES)
    private @Nullable UserRole role;

    @Option(names = "--revoke", description = "End it.")
    private boolean revoke;

    @Override
    public Integer call() {
        if (revoke == (role != null)) {
            throw new BadInputException("give --role to make a token, or --revoke to end one");
        }
        var folder = new DataFolderSetup(controller.data());
        if (role == null) {
            folder.revokeToken(name);
        } else {
            out().println(folder.createToken(name, role));
        }
        return RootCommand.DONE;
    }
}
