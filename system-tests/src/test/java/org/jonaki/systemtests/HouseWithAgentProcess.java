package org.jonaki.systemtests;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jonaki.cli.Run;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.SimulatedPlant;

/** A simulated house whose relays follow the mocked pins of a real agent process. */
final class HouseWithAgentProcess implements AutoCloseable {
    private static final Pattern PIN = Pattern.compile("mocked pin (\\d+) is (on|off)");
    private static final Map<String, String> WIRING = Map.of("17", "lighting", "27", "heavy");

    private final SimulatedPlant plant;
    private final StringBuffer log = new StringBuffer();
    private final Process agent;

    HouseWithAgentProcess(SimulatedPlant plant, Path folder, String... args) throws IOException {
        this.plant = plant;
        List<String> command = new ArrayList<>(Run.command(args));
        command.addAll(1, List.of("-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + folder));
        agent = new ProcessBuilder(command).redirectErrorStream(true).start();
        var reader = new Thread(this::follow);
        reader.setDaemon(true);
        reader.start();
    }

    String log() {
        return log.toString();
    }

    boolean isOn(String category) {
        synchronized (plant) {
            return plant.premises(new Id("house")).isSwitchedOn(new Id(category));
        }
    }

    @Override
    public void close() {
        agent.destroyForcibly().onExit().join();
    }

    private void follow() {
        try (BufferedReader lines = agent.inputReader()) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                log.append(line).append('\n');
                Matcher pin = PIN.matcher(line);
                if (pin.find()) {
                    synchronized (plant) {
                        plant.premises(new Id("house"))
                                .setRelay(
                                        new Id(WIRING.get(pin.group(1))),
                                        pin.group(2).equals("on"));
                    }
                }
            }
        } catch (IOException e) {
            log.append("the process has ended\n");
        }
    }
}
