package org.jonaki.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real Mosquitto on loopback, which a test can kill and start again on the same port. */
public final class Mosquitto implements AutoCloseable {
    private final int port;
    private final ProcessBuilder command;
    private Process process;

    /** One that lets anyone do anything. */
    public Mosquitto(Path folder) throws IOException {
        this(folder, Loopback.freePort(), "listener 8883\nallow_anonymous true\n");
    }

    /** With {@code listener 8883} in these settings moved to a port on loopback. It stays the user who runs the test. */
    public Mosquitto(Path folder, int port, String settings) throws IOException {
        this.port = port;
        Path config = folder.resolve("mosquitto.conf");
        Files.writeString(
                config,
                "user " + System.getProperty("user.name") + "\n"
                        + settings.replace("listener 8883", "listener " + port + " 127.0.0.1"));
        command = new ProcessBuilder(Needs.program("mosquitto").toString(), "-c", config.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("mosquitto.log").toFile());
        process = launch();
    }

    public URI url() {
        return URI.create("tcp://127.0.0.1:" + port);
    }

    public ProcessHandle process() {
        return process.toHandle();
    }

    /** Has it read its files again. */
    public void reload() throws IOException {
        new ProcessBuilder("sh", "-c", "kill -HUP " + process.pid())
                .start()
                .onExit()
                .join();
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
