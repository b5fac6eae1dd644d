package org.jonaki.cli;

import java.io.IOException;
import java.util.Optional;
import org.jonaki.input.Spelling;
import org.jonaki.server.DataFolderSetup;
import org.jonaki.server.auth.Caller;
import org.jonaki.server.auth.UserRole;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "person",
        description = "Add a person, or give one a new password or role. The controller may be running.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class PersonCommand extends Subcommand {
    static final String ROLES = "viewer, cashier, technician, operator or administrator.";

    @ParentCommand
    private ControllerCommand controller;

    @Parameters(paramLabel = "NAME", description = "What they sign in as.")
    private String name;

    @Option(names = "--role", paramLabel = "ROLE", description = "Needed for a new person: " + ROLES)
    private @Nullable UserRole role;

    @Mixin
    private PasswordOption passwordOption;

    @Override
    public Integer call() throws IOException {
        var folder = new DataFolderSetup(controller.data());
        boolean onlyTheRole = role != null && !passwordOption.isPiped() && folder.hasUser(name);
        Optional<String> password = onlyTheRole ? Optional.empty() : Optional.of(passwordOption.password());
        Caller person = folder.setUser(name, Optional.ofNullable(role), password);
        out().println(person.name() + ", " + Spelling.word(person.role()) + ". Password: "
                + password.map(passwordOption::shown).orElse("as before"));
        return RootCommand.DONE;
    }
}
