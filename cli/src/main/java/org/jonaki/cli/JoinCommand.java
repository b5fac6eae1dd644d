package org.jonaki.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.MeteringSettings;
import org.jonaki.agent.enrolment.AgentEnrolment;
import org.jonaki.agent.enrolment.CredentialStore;
import org.jonaki.agent.enrolment.EnrolmentException;
import org.jonaki.agent.store.AgentFolder;
import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.protocol.trust.JoinCode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "join",
        description =
                "Join a village with a code from its controller, and go on to run the agent. If the agent is running, it is handed the code.")
final class JoinCommand extends Subcommand {
    private static final Duration HAND_OVER_TIMEOUT = Duration.ofSeconds(45);
    private static final Duration POLL_PERIOD = Duration.ofMillis(200);

    @ParentCommand
    private AgentCommand agent;

    @Parameters(paramLabel = "CODE", arity = "1..*", description = "The join code, which begins with jonaki1/.")
    private List<String> words;

    @Override
    public Integer call() throws InterruptedException {
        JoinCode code = AgentEnrolment.readJoinCode(new TextFile("CODE", String.join("", words)));
        Optional<AgentConfig> local = agent.localConfig();
        Optional<AgentFolder> free = AgentFolder.open(agent.data(), MeteringSettings.DEFAULTS);
        if (free.isEmpty()) {
            return handOver(code);
        }
        try (AgentFolder folder = free.get()) {
            folder.writeError().ifPresent(why -> {
                throw new BadInputException(why);
            });
            AgentEnrolment enrolment = agent.enrolment();
            out().println("Joined as " + enrolment.join(code) + ". It now waits to be approved at the controller.");
            return agent.serve(folder, enrolment, local);
        } catch (EnrolmentException e) {
            err().println("jonaki: cannot join: " + e.getMessage()
                    + (e.isPermanent() ? "" : ". The code can be tried again."));
            return e.isPermanent() ? RootCommand.BAD_INPUT : RootCommand.FAILED;
        }
    }

    private int handOver(JoinCode code) {
        CredentialStore credentials = agent.credentials();
        try {
            credentials.requireOwnership();
            credentials.remove(CredentialStore.NoteFile.JOIN_OUTCOME);
            credentials.write(CredentialStore.NoteFile.JOIN_CODE, code.text());
        } catch (IOException e) {
            throw agent.unwritable(e);
        }
        NetworkTime began = PeriodicLoop.now();
        while (credentials.read(CredentialStore.NoteFile.JOIN_OUTCOME).isEmpty()
                && !PeriodicLoop.now().isAtLeastAfter(HAND_OVER_TIMEOUT, began)) {
            LockSupport.parkNanos(POLL_PERIOD.toNanos());
        }
        String outcome = credentials.read(CredentialStore.NoteFile.JOIN_OUTCOME).orElse("nothing. See its log");
        boolean joined = outcome.startsWith(AgentEnrolment.JOINED);
        (joined ? out() : err()).println("The running agent says: " + outcome);
        return joined ? RootCommand.DONE : RootCommand.FAILED;
    }
}
