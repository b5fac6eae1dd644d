package org.jonaki.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofSeconds;
import static java.util.Objects.requireNonNull;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A Modbus server that shares no code with ours, on loopback or a pseudo-terminal. It serves register files. */
public final class Pymodbus implements AutoCloseable {
    private final Process process;
    private final Path log;

    /** {@code kind} is tcp, rtu-tcp or serial, and {@code where} a port of that kind. */
    public Pymodbus(Path folder, String kind, Object where, Map<Integer, Path> filesByUnit) throws IOException {
        var command = new ArrayList<>(
                List.of(Needs.python("pymodbus.server").toString(), "-c", script(), kind, where.toString()));
        filesByUnit.forEach((unit, file) -> command.add(unit + "=" + file));
        log = Files.createTempFile(folder, "pymodbus", ".log");
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        await("pymodbus to listen")
                .atMost(ofSeconds(30))
                .until(() -> !process.isAlive() || Files.readString(log).contains("ready"));
        if (!process.isAlive()) {
            throw new IOException("pymodbus did not start: " + Files.readString(log));
        }
    }

    /** Each as {@code unit 1: 40348=[5000]}. */
    public List<String> writes() throws IOException {
        return Files.readAllLines(log).stream()
                .filter(line -> line.startsWith("unit "))
                .toList();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private static String script() throws IOException {
        try (InputStream in = requireNonNull(Pymodbus.class.getResourceAsStream("modbus_server.py"))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
