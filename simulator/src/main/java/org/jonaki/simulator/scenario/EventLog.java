package org.jonaki.simulator.scenario;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Dispatchable;
import org.jonaki.model.site.Feeder;
import org.jonaki.protocol.Id;
import org.jonaki.server.ControlReasons;
import org.jonaki.simulator.plant.PowerLine;
import org.jonaki.simulator.plant.SimulatedContactor;
import org.jonaki.simulator.plant.SimulatedGenset;
import org.jonaki.simulator.plant.SimulatedPlant;

/** The timeline of a run, and the states that its controller reached. */
public final class EventLog {
    private static final int MAX_ENTRIES = 2_000;

    private final List<LogEntry> entries = new ArrayList<>();
    private final Map<String, String> lastBySubject = new HashMap<>();
    private final EnumSet<CoverageState> reachedStates = EnumSet.noneOf(CoverageState.class);
    private final SimulatedPlant plant;
    private long dropped;

    /** {@code isEvent} is true for a scenario's event, and false for the village's reaction. */
    public record LogEntry(Instant time, boolean isEvent, String text) {}

    EventLog(SimulatedPlant plant) {
        this.plant = plant;
    }

    public List<LogEntry> entries() {
        return Collections.unmodifiableList(entries);
    }

    /** How many entries there was no room for. */
    public long dropped() {
        return dropped;
    }

    public Set<CoverageState> reachedStates() {
        return Collections.unmodifiableSet(reachedStates);
    }

    void add(boolean isEvent, String text) {
        if (entries.size() < MAX_ENTRIES) {
            entries.add(new LogEntry(plant.time(), isEvent, text));
        } else {
            dropped++;
        }
    }

    /** Logs what has changed since the last call. {@code snapshot} is empty while the controller is down. */
    void observe(Optional<ControlSnapshot> snapshot) {
        logChange("main bus", "live", plant.mainBus().isLive() ? "live" : "dead");
        observeSwitchgear();
        for (Dispatchable source : plant.site().dispatchables()) {
            SimulatedGenset genset = plant.source(source.id(), SimulatedGenset.class);
            Supplier<String> why = () -> snapshot.filter(current -> genset.isOnLine())
                    .map(current -> current.dispatch().reason().english())
                    .orElse("");
            logChange(source.id().text(), "at rest", words(genset.state()), why);
        }
        String mode = snapshot.map(current -> words(current.mode())).orElse("down");
        logChange("controller", "in command", mode);
        snapshot.ifPresent(current -> {
            List<Id> shed = current.shedding().categories();
            String state = shed.isEmpty() ? "nothing" : ControlReasons.list(shed);
            Supplier<String> why = () -> ControlReasons.whyShed(current).english();
            logChange("shed", "nothing", state, why);
            EnumSet.complementOf(reachedStates).stream()
                    .filter(coverage -> coverage.holds(current))
                    .forEach(reachedStates::add);
        });
    }

    private void observeSwitchgear() {
        List<Id> feeders = plant.site().feeders().stream().map(Feeder::id).toList();
        feeders.forEach(feeder -> logChange("breaker of " + feeder, "closed", position(plant.line(feeder))));
        for (Cpu cpu : plant.site().cpus()) {
            plant.contactor(cpu.id())
                    .ifPresent(contactor -> logChange("contactor of " + cpu.id(), "closed", position(contactor)));
            plant.motors(cpu.id()).forEach((id, motor) -> {
                if (!feeders.contains(id)) {
                    String initial = cpu.breakers().contains(id) ? "open" : "closed";
                    logChange("breaker of " + id + " at " + cpu.id(), initial, position(motor.line()));
                }
            });
        }
    }

    private void logChange(String subject, String initial, String state) {
        logChange(subject, initial, state, () -> "");
    }

    private void logChange(String subject, String initial, String state, Supplier<String> why) {
        if (!state.equals(Objects.requireNonNullElse(lastBySubject.put(subject, state), initial))) {
            String reason = why.get();
            add(false, subject + ": " + state + (reason.isEmpty() ? "" : " (" + reason + ")"));
        }
    }

    private static String position(SimulatedContactor contactor) {
        if (contactor.isClosed()) {
            return "closed";
        }
        return contactor.houseSide().isLive() ? "open, on its own supply" : "open, and dark";
    }

    private static String position(PowerLine line) {
        if (line.isWaitingToClose()) {
            return "waiting for its sides to be in step";
        }
        return line.isClosed() ? "closed" : line.isTripped() ? "tripped" : "open";
    }

    private static String words(Enum<?> constant) {
        return Spelling.word(constant).replace('-', ' ');
    }
}
