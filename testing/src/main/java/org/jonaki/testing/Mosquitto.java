package org.jonaki.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real Mosquitto on loopback, which a test can kill and start again on the same port. */
public final class Mosquitto implements AutoCloseable {
    private final int port = Loopback.freePort();
    private final ProcessBuilder command;
    private Process process;

    public Mosquitto(Path folder) throws IOException {
        Path config = folder.resolve("mosquitto.conf");
        Files.writeString(config, "listener " + port + " 127.0.0.1\nallow_anonymous true\n");
        command = new ProcessBuilder(Needs.program("mosquitto").toString(), "-c", config.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("mosquitto.log").toFile());
        process = launch();
    }

    public URI url() {
        return URI.create("tcp://127.0.0.1:" + port);
    }

    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    public void startAgain() throws IOException {
        process = launch();
    }

    private Process launch() throws IOException {
        Process started = command.start();
        await("Mosquitto to listen").until(() -> Loopback.listens(port));
        return started;
    }

    @Override
    public void close() {
        kill();
    }
}
