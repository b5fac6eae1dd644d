package org.jonaki.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.Objects;
import org.jonaki.input.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code jonaki} command. */
@Command(
        name = "jonaki",
        description = "Runs a village microgrid. Start with: jonaki demo",
        mixinStandardHelpOptions = true,
        versionProvider = Jonaki.Version.class,
        scope = ScopeType.INHERIT,
        usageHelpAutoWidth = true,
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {"0:done", "1:a check failed, or a device did not answer", "2:bad input"},
        subcommands = {SeriesCommand.class})
public final class Jonaki {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private Jonaki() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Jonaki())
                // A file whose name begins with @ is a file, not a list of more arguments.
                .setExpandAtFiles(false)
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
            String version = Jonaki.class.getPackage().getImplementationVersion();
            return new String[] {"jonaki " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}
