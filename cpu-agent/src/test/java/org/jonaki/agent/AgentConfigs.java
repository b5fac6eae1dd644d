package org.jonaki.agent;

import java.nio.file.Path;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.AgentFile;
import org.jonaki.input.TextFile;

/** Agent files for tests. */
public final class AgentConfigs {
    private AgentConfigs() {}

    public static AgentConfig of(String yaml) {
        return of("house", yaml);
    }

    public static AgentConfig of(String cpu, String yaml) {

        return AgentFile.parse(
                new TextFile(
                        "a.yaml",
                        "format: 1\nmicrogrid: char\ncpu: " + cpu + "\n" + yaml.replace("LINE", "tcp: 127.0.0.1")),
                Path.of(""));
    }
}
