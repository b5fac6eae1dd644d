package org.jonaki.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.MeteringSettings;
import org.jonaki.agent.enrolment.Enrolment;
import org.jonaki.agent.enrolment.EnrolmentException;
import org.jonaki.agent.enrolment.Papers;
import org.jonaki.agent.store.AgentFolder;
import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;
import org.jonaki.protocol.time.Loop;
import org.jonaki.protocol.time.Moment;
import org.jonaki.protocol.trust.JoinCode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "join",
        description =
                "Join a village with a code from its controller, and go on to run the agent. If the agent is running, it is handed the code.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class JoinCommand implements Callable<Integer> {
    private static final Duration PATIENCE = Duration.ofSeconds(45);
    private static final Duration GLANCE = Duration.ofMillis(200);

    @Spec
    private CommandSpec command;

    @ParentCommand
    private AgentCommand agent;

    @Parameters(paramLabel = "CODE", arity = "1..*", description = "The join code, which begins with jonaki1/.")
    private List<String> words;

    @Override
    public Integer call() throws InterruptedException {
        JoinCode code = Enrolment.codeIn(new TextFile("CODE", String.join("", words)));
        Optional<AgentConfig> local = agent.options.local();
        Optional<AgentFolder> free = AgentFolder.open(agent.options.data(), MeteringSettings.USUAL);
        if (free.isEmpty()) {
            return handOver(code);
        }
        try (AgentFolder folder = free.get()) {
            folder.trouble().ifPresent(why -> {
                throw new BadInputException(why);
            });
            Enrolment enrolment = agent.enrolment();
            command.commandLine()
                    .getOut()
                    .println("Joined as " + enrolment.join(code) + ". It now waits to be approved at the controller.");
            return agent.serve(folder, enrolment, local);
        } catch (EnrolmentException e) {
            command.commandLine()
                    .getErr()
                    .println("jonaki: cannot join: " + e.getMessage()
                            + (e.isLasting() ? "" : ". The code can be tried again."));
            return e.isLasting() ? Program.BAD_INPUT : Program.FAILED;
        }
    }

    private int handOver(JoinCode code) {
        Papers papers = agent.options.papers();
        try {
            papers.requireOwnership();
            papers.remove(Papers.Note.JOIN_OUTCOME);
            papers.write(Papers.Note.JOIN_CODE, code.text());
        } catch (IOException e) {
            throw agent.options.unwritable(e);
        }
        Moment began = Loop.now();
        while (papers.read(Papers.Note.JOIN_OUTCOME).isEmpty() && !Loop.now().isAtLeast(PATIENCE, began)) {
            LockSupport.parkNanos(GLANCE.toNanos());
        }
        String outcome = papers.read(Papers.Note.JOIN_OUTCOME).orElse("nothing. See its log");
        boolean joined = outcome.startsWith(Enrolment.JOINED);
        (joined ? command.commandLine().getOut() : command.commandLine().getErr())
                .println("The running agent says: " + outcome);
        return joined ? Program.DONE : Program.FAILED;
    }
}
