package org.jonaki.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Two pseudo-terminals that socat joins. A test can pull the cable, and put it back under the same names. */
public final class SerialCable implements AutoCloseable {
    private final Path folder;
    private Process socat;

    public SerialCable(Path folder) throws IOException {
        this.folder = folder;
        socat = join();
    }

    public Path near() {
        return folder.resolve("near");
    }

    public Path far() {
        return folder.resolve("far");
    }

    public void pull() throws IOException {
        close();
        Files.deleteIfExists(near());
        Files.deleteIfExists(far());
    }

    public void putBack() throws IOException {
        socat = join();
    }

    @Override
    public void close() {
        socat.destroyForcibly().onExit().join();
    }

    private Process join() throws IOException {
        Process started = new ProcessBuilder(
                        Needs.program("socat").toString(),
                        "pty,raw,echo=0,link=" + near(),
                        "pty,raw,echo=0,link=" + far())
                .start();
        await("socat's terminals").until(() -> Files.exists(near()) && Files.exists(far()));
        return started;
    }
}
