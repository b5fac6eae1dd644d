package org.jonaki.cli;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jonaki.input.Spelling;
import org.jonaki.server.Founding;
import org.jonaki.server.people.Caller;
import org.jonaki.server.people.Role;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "person",
        description = "Add a person, or give one a new password or role. The controller may be running.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class PersonCommand implements Callable<Integer> {
    static final String ROLES = "viewer, cashier, technician, operator or administrator.";

    @Spec
    private CommandSpec command;

    @ParentCommand
    private ControllerCommand controller;

    @Parameters(paramLabel = "NAME", description = "What they sign in as.")
    private String name;

    @Option(names = "--role", paramLabel = "ROLE", description = "Needed for a new person: " + ROLES)
    private @Nullable Role role;

    @Mixin
    private PasswordOption passwordOption;

    @Override
    public Integer call() throws IOException {
        var folder = new Founding(controller.data());
        boolean onlyTheRole = role != null && !passwordOption.isPiped() && folder.knows(name);
        Optional<String> password = onlyTheRole ? Optional.empty() : Optional.of(passwordOption.password());
        Caller person = folder.setPerson(name, Optional.ofNullable(role), password);
        command.commandLine()
                .getOut()
                .println(person.name() + ", " + Spelling.word(person.role()) + ". Password: "
                        + password.map(passwordOption::shown).orElse("as before"));
        return Program.DONE;
    }
}
