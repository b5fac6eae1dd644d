package org.jonaki.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import org.jonaki.agent.config.HostPort;
import org.jonaki.agent.device.ProfileLibrary;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.link.BrokerUrl;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The help, error messages and exit codes of the {@code jonaki} command, whichever subcommands it has. */
@Command(
        name = "jonaki",
        mixinStandardHelpOptions = true,
        versionProvider = RootCommand.Version.class,
        scope = ScopeType.INHERIT,
        usageHelpAutoWidth = true,
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {"0:done", "1:a check failed, or a device did not answer", "2:bad input"})
abstract class RootCommand {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    final CommandLine parser() {
        return new CommandLine(this)
                // A file whose name begins with @ is a file, not a list of more arguments.
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(BrokerUrl.class, converter(BrokerUrl::parse))
                .registerConverter(HostPort.class, converter(HostPort::parse))
                .registerConverter(DeviceProfile.class, converter(name -> ProfileLibrary.find(name, Path.of(""))))
                .setOut(new PrintWriter(System.out, true, UTF_8))
                .setErr(new PrintWriter(System.err, true, UTF_8))
                .setParameterExceptionHandler((problem, args) -> explain(problem))
                .setExecutionExceptionHandler((problem, command, parsed) -> {
                    if (!(problem instanceof BadInputException)) {
                        throw problem;
                    }
                    command.getErr().println("jonaki: " + problem.getMessage());
                    return BAD_INPUT;
                });
    }

    private static <T> CommandLine.ITypeConverter<T> converter(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw new CommandLine.TypeConversionException(BadInputException.quote(text) + ": " + e.getMessage());
            } catch (BadInputException e) {
                throw new CommandLine.TypeConversionException(e.getMessage());
            }
        };
    }

    private static int explain(ParameterException problem) {
        CommandLine command = problem.getCommandLine();
        if (String.valueOf(problem.getMessage()).startsWith("Missing required subcommand")) {
            command.usage(command.getErr());
        } else {
            command.getErr()
                    .println("jonaki: " + problem.getMessage() + " (see "
                            + command.getCommandSpec().qualifiedName() + " --help)");
            UnmatchedArgumentException.printSuggestions(problem, command.getErr());
        }
        return BAD_INPUT;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = RootCommand.class.getPackage().getImplementationVersion();
            return new String[] {"jonaki " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}
