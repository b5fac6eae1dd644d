package org.jonaki.systemtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.stream.Stream;
import org.jonaki.cli.Run;
import org.jonaki.testing.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a checkout of its own, where Maven and Java are scripts that say how they were called. */
class LauncherIT {
    @TempDir
    private Path folder;

    private Path checkout;
    private Path source;

    @BeforeEach
    void checkOut() throws IOException {
        Needs.program("bash");
        checkout = Files.createDirectory(folder.resolve("my checkout"));
        script(checkout.resolve("jonaki"), Files.readString(Path.of("jonaki")));
        script(checkout.resolve("deploy/bin/jonaki"), Files.readString(Path.of("deploy/bin/jonaki")));
        source = script(checkout.resolve("cli/src/main/java/Main.java"), "");
        script(folder.resolve("bin/mvn"), "#!/bin/sh\necho compiling\nmkdir -p cli/target/launcher\n");
        script(folder.resolve("bin/java"), "#!/bin/sh\necho \"pid $$ in $PWD\"\nprintf '[%s]' \"$@\"\nexit 7\n");
        Files.createSymbolicLink(folder.resolve("bin/jonaki"), checkout.resolve("jonaki"));
    }

    @Test
    void becomesJavaSoThatSignalsAndTheExitCodePassThrough() throws Exception {
        Process process = launch("check", "my site.yaml");
        Run run = finish(process);

        assertThat(run.out())
                .startsWith("pid " + process.pid() + " in " + folder.toRealPath() + "\n")
                .endsWith("[check][my site.yaml]");
        assertThat(run.exitCode()).isEqualTo(7);
    }

    @Test
    void buildsOnlyWhenASourceIsNewer() throws Exception {
        assertThat(finish(launch()).err()).contains("compiling");
        assertThat(finish(launch()).err()).isEmpty();

        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));

        assertThat(finish(launch()).err()).contains("compiling");
    }

    @Test
    void runsNothingAfterAFailedBuild() throws Exception {
        script(folder.resolve("bin/mvn"), "#!/bin/sh\nexit 1\n");

        Run run = finish(launch());

        assertThat(run.err()).contains("the build failed");
        assertThat(run.out()).isEmpty();
    }

    private Process launch(String... args) throws IOException {
        var builder = new ProcessBuilder(
                        Stream.concat(Stream.of(folder.resolve("bin/jonaki").toString()), Stream.of(args))
                                .toList())
                .directory(folder.toFile());
        builder.environment().put("JAVA_HOME", folder.toString());
        builder.environment().put("PATH", folder.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
        return builder.start();
    }

    private static Run finish(Process process) throws Exception {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(
                process.waitFor(), out, new String(process.getErrorStream().readAllBytes(), UTF_8));
    }

    private static Path script(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.setPosixFilePermissions(
                Files.writeString(file, text), PosixFilePermissions.fromString("rwx------"));
    }
}
