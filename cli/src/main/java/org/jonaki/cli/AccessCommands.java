package org.jonaki.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.trust.SecretFile;
import org.jonaki.server.auth.Caller;
import org.jonaki.server.auth.UserRole;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that give a person, a program or a neighbouring village access to a controller. */
final class AccessCommands {
    private static final String ROLES = "viewer, cashier, technician, operator or administrator.";

    private AccessCommands() {}

    @Command(
            name = "person",
            description = "Add a person, or give one a new password or role. The controller may be running.",
            sortOptions = false)
    static final class PersonCommand extends ControllerCommand.Child {

        @Parameters(paramLabel = "NAME", description = "What they sign in as.")
        private String name;

        @Option(names = "--role", paramLabel = "ROLE", description = "Needed for a new person: " + ROLES)
        private @Nullable UserRole role;

        @Mixin
        private PasswordOption passwordOption;

        @Override
        public Integer call() throws IOException {

            boolean onlyTheRole = role != null && !passwordOption.isPiped() && setup().hasUser(name);
            Optional<String> password = onlyTheRole ? Optional.empty() : Optional.of(passwordOption.password());
            Caller person = setup().setUser(name, Optional.ofNullable(role), password);
            out().println(person.name() + ", " + Spelling.word(person.role()) + ". Password: "
                    + password.map(passwordOption::shown).orElse("as before"));
            return RootCommand.DONE;
        }
    }

    @Command(
            name = "token",
            description = "Make a token for the API, and print it; or revoke one. The controller may be running.",
            sortOptions = false)
    static final class TokenCommand extends ControllerCommand.Child {

        @Parameters(paramLabel = "NAME", description = "What the audit trail calls it.")
        private String name;

        @Option(names = "--role", paramLabel = "ROLE", description = ROLES)
        private @Nullable UserRole role;

        @Option(names = "--revoke", description = "End it.")
        private boolean revoke;

        @Override
        public Integer call() {
            if (revoke == (role != null)) {
                throw new BadInputException("give --role to make a token, or --revoke to end one");
            }

            if (role == null) {
                setup().revokeToken(name);
            } else {
                out().println(setup().createToken(name, role));
            }
            return RootCommand.DONE;
        }
    }

    @Command(
            name = "neighbour",
            description = "Write the key with which a neighbouring village's Mosquitto bridges to this village's.")
    static final class NeighbourCommand extends ControllerCommand.Child {

        @Parameters(index = "0", paramLabel = "ID", description = "The neighbour, as a tie in the site file names it.")
        private String neighbour;

        @Parameters(index = "1", paramLabel = "PEM", description = "The file to write. It must not exist.")
        private Path file;

        @Override
        public Integer call() {
            Site site = controller.site();
            Id known = site.ties().stream()
                    .map(Tie::neighbour)
                    .filter(id -> id.text().equals(neighbour))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(controller.siteFile() + ": no tie has the neighbour "
                            + BadInputException.quote(neighbour)));
            OutputFiles.requireNew(file);
            try {
                SecretFile.write(file, setup().bridgeKey(site.id(), known));
            } catch (IOException e) {
                throw new BadInputException(file + ": cannot be written: " + e.getMessage(), e);
            }
            out().println("Take " + file + " to " + known + ", and keep it secret. It works while a tie names " + known
                    + ".");
            return RootCommand.DONE;
        }
    }
}
