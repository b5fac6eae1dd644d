package org.jonaki.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jonaki.testing.Needs;

/** Runs commands as a person would type them, in a folder away from the checkout. */
record Shell(Path folder, Map<String, String> variables) {
    /** Returns what they printed, and fails at the first that does. */
    String run(String commands) throws IOException, InterruptedException {
        Path out = Files.createTempFile(folder, "shell", ".out");
        Path err = Files.createTempFile(folder, "shell", ".err");
        var builder = new ProcessBuilder(Needs.program("bash").toString(), "-euxo", "pipefail", "-c", commands)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(variables);
        Process shell = builder.start();
        try {
            boolean passed = shell.waitFor(5, TimeUnit.MINUTES) && shell.exitValue() == 0;
            assertThat(passed)
                    .as("%s%n%s", Files.readString(err), Files.readString(out))
                    .isTrue();
            return Files.readString(out);
        } finally {
            shell.descendants().forEach(ProcessHandle::destroyForcibly);
            shell.destroyForcibly();
        }
    }
}
