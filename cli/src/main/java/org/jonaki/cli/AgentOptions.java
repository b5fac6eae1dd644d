package org.jonaki.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.AgentFile;
import org.jonaki.agent.enrolment.CredentialStore;
import org.jonaki.agent.enrolment.Membership;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.link.BrokerAccess;
import org.jonaki.protocol.link.BrokerUrl;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Where an agent's settings, data and broker are. */
final class AgentOptions {
    private static final Path SERVICE_DATA = Path.of("/var/lib/jonaki-agent");

    @Option(
            names = "--data",
            scope = ScopeType.INHERIT,
            paramLabel = "DIR",
            description =
                    "Data folder (default: /var/lib/jonaki-agent if that exists, or else CPU-data beside the agent file, or agent-data).")
    private @Nullable Path data;

    @Option(
            names = "--config",
            scope = ScopeType.INHERIT,
            paramLabel = "YAML",
            description =
                    "Run by this agent file, such as examples/agents/house.yaml, and not by settings from the controller.")
    private @Nullable Path file;

    @Option(
            names = "--broker",
            scope = ScopeType.INHERIT,
            paramLabel = "URL",
            description =
                    "On a bench, with --config: use this open broker on the same machine, and do not join: tcp://127.0.0.1:PORT.")
    private @Nullable BrokerUrl benchBroker;

    Optional<AgentConfig> localConfig() {
        return Optional.ofNullable(file).map(AgentFile::read);
    }

    /** The local agent file, or else the settings that the controller last sent. */
    AgentConfig configInForce() {
        return localConfig()
                .or(() -> credentials().settings().map(kept -> kept.parse(data())))
                .orElseThrow(() -> new BadInputException(data() + ": this CPU has no settings yet. "
                        + (credentials().membership().isEmpty()
                                ? "Have it join first."
                                : "It has joined: approve it, or see there why it refused them.")));
    }

    Optional<BrokerUrl> benchBroker() {
        if (benchBroker != null && (benchBroker.secure() || file == null)) {
            throw new BadInputException(
                    "--broker is for a bench, with --config and tcp://. In a village, the CPU learns its broker when it joins.");
        }
        return Optional.ofNullable(benchBroker);
    }

    Optional<BrokerAccess> broker() {
        return benchBroker()
                .map(BrokerAccess::plain)
                .or(() -> credentials().membership().map(Membership::broker));
    }

    CredentialStore credentials() {
        return new CredentialStore(data());
    }

    Path data() {
        if (data != null) {
            return data;
        }
        if (Files.isDirectory(SERVICE_DATA)) {
            return SERVICE_DATA;
        }
        return file == null
                ? Path.of("agent-data")
                : file.resolveSibling(AgentFile.read(file).cpu() + "-data");
    }

    BadInputException unwritable(IOException cause) {
        return new BadInputException(
                data() + ": cannot write there. Give the agent's --data, and run as its user.", cause);
    }
}
