package org.jonaki.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.AgentFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Where an agent's file and data are. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class AgentOptions {
    private static final Path SERVICE_DATA = Path.of("/var/lib/jonaki-agent");

    @Option(
            names = "--config",
            scope = ScopeType.INHERIT,
            paramLabel = "YAML",
            defaultValue = "agent.yaml",
            description = "Agent file, such as examples/agents/house.yaml (default: ${DEFAULT-VALUE}).")
    private Path file;

    @Option(
            names = "--data",
            scope = ScopeType.INHERIT,
            paramLabel = "DIR",
            description =
                    "Data folder (default: /var/lib/jonaki-agent if that exists, or else CPU-data beside the agent file).")
    private @Nullable Path data;

    AgentConfig read() {
        return AgentFile.read(file);
    }

    Path data(AgentConfig config) {
        if (data != null) {
            return data;
        }
        return Files.isDirectory(SERVICE_DATA) ? SERVICE_DATA : file.resolveSibling(config.cpu() + "-data");
    }
}
