package org.jonaki.simulator.scenario;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.balance.ExternalSupply;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.control.snapshot.GensetPhase;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.server.ControlReasons;
import org.jonaki.simulator.plant.PowerLine;
import org.jonaki.simulator.plant.SimulatedContactor;
import org.jonaki.simulator.plant.SimulatedGenset;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.rig.Rig;

/** The story of a run, and the states of the controller that it reached. */
public final class EventLog {
    private static final int MAX_ENTRIES = 2_000;

    private final List<LogEntry> entries = new ArrayList<>();
    private final Map<String, String> lastBySubject = new HashMap<>();
    private final EnumSet<State> reachedStates = EnumSet.noneOf(State.class);
    private long dropped;

    /** One line of the story. {@code isEvent} tells what was done to the village from what it did. */
    public record LogEntry(Instant time, boolean isEvent, String text) {}

    /** The states that a campaign should get a controller into. */
    public enum State {
        NO_BROKER,
        LISTENING,
        IN_COMMAND,
        CPU_OFFLINE,
        SHEDDING,
        BLACKOUT,
        CURTAILING,
        BATTERY_LOST,
        GENSET_STARTING,
        GENSET_RUNNING,
        GENSET_FAILED,
        GENSET_LOCKED_OUT,
        GENSET_SILENT,
        GENSET_BY_HAND,
        PLAN_FALLBACK,
        HELD_LOCALLY,
        CPU_ISLANDED,
        CPU_OWN_FAULT,
        CPU_LOCKED_OUT,
        CPU_READY_TO_ENERGISE,
        CPU_JOINING,
        ROTATING,
        FEEDER_RELIEVED,
        TRIMMING,
        ON_GRID,
        TRADING,
        BREAKER_PARKED,
        BREAKER_ENERGISING,
        BREAKER_SYNCHRONISING,
        BREAKER_LEFT_OPEN,
        BREAKER_GIVEN_UP;

        public String word() {
            return Spelling.word(this);
        }

        private boolean holds(ControlStatus status, List<Report.Local> locals) {
            if (status.stage() != ControlStatus.Stage.IN_COMMAND) {
                return status.stage().name().equals(name());
            }
            return switch (this) {
                case IN_COMMAND -> true;
                case CPU_OFFLINE -> status.cpusOnline() < status.cpus().size();
                case SHEDDING -> !status.shed().isEmpty();
                case BLACKOUT -> status.balance().isBlackout();
                case CURTAILING -> status.pvShare().isPresent();
                case BATTERY_LOST ->
                    status.balance().storage().batteries().size()
                            < status.balance().batteries().size();
                case PLAN_FALLBACK -> status.planTrouble().isPresent();
                case HELD_LOCALLY ->
                    locals.stream().anyMatch(local -> !local.held().isEmpty());
                case CPU_ISLANDED, CPU_OWN_FAULT, CPU_LOCKED_OUT, CPU_READY_TO_ENERGISE, CPU_JOINING ->
                    locals.stream()
                            .flatMap(local -> local.connection().stream())
                            .anyMatch(state -> name().endsWith(state.name()));
                default ->
                    name().startsWith("GENSET_")
                            ? status.gensets().stream().anyMatch(this::holds)
                            : holdsOfTheNetwork(status);
            };
        }

        private boolean holdsOfTheNetwork(ControlStatus status) {
            return switch (this) {
                case ROTATING -> status.decisions().shedding().isRotating();
                case FEEDER_RELIEVED ->
                    !status.decisions().shedding().overloadedFeeders().isEmpty();
                case TRIMMING -> !status.decisions().trims().isEmpty();
                case ON_GRID ->
                    status.network().exchange(status.balance(), status.now()).frequencyLeader()
                            == ExternalSupply.FrequencyLeader.GRID;
                case TRADING ->
                    status.network().ties().agreements().stream()
                            .anyMatch(deal -> deal.flowKw() != 0
                                    && deal.isJoined(status.balance().topology(), status.now()));
                default ->
                    status.network().switchboard().all().stream()
                            .anyMatch(breaker -> isNamed("BREAKER_", breaker.phase()));
            };
        }

        private boolean holds(GensetSequence genset) {
            return switch (this) {
                case GENSET_FAILED -> genset.failures() > 0;
                case GENSET_LOCKED_OUT -> genset.isLockedOut();
                case GENSET_SILENT ->
                    genset.reportedState() == SourceState.UNKNOWN && genset.phase() != GensetPhase.RESTING;
                default -> isNamed("GENSET_", genset.phase());
            };
        }

        private boolean isNamed(String prefix, Enum<?> phase) {
            return name().startsWith(prefix)
                    && name().substring(prefix.length()).equals(phase.name());
        }
    }

    public List<LogEntry> entries() {
        return Collections.unmodifiableList(entries);
    }

    /** How many entries there was no room for. */
    public long dropped() {
        return dropped;
    }

    public Set<State> reachedStates() {
        return Collections.unmodifiableSet(reachedStates);
    }

    void add(Instant time, boolean isEvent, String text) {
        if (entries.size() < MAX_ENTRIES) {
            entries.add(new LogEntry(time, isEvent, text));
        } else {
            dropped++;
        }
    }

    void observe(Rig rig) {
        SimulatedPlant plant = rig.plant();
        Optional<ControlStatus> status = rig.status();
        logChange(plant, "main bus", "live", plant.mainBus().isLive() ? "live" : "dead", () -> "");
        observeSwitchgear(plant);
        for (Genset genset : plant.site().sources(Genset.class)) {
            SimulatedGenset.RunState stage =
                    plant.source(genset.id(), SimulatedGenset.class).state();
            logChange(
                    plant,
                    genset.id().text(),
                    "at rest",
                    words(stage),
                    () -> stage == SimulatedGenset.RunState.ON_LOAD ? reason(status) : "");
        }
        logChange(
                plant,
                "controller",
                "in command",
                status.map(seen -> words(seen.stage())).orElse("down"),
                () -> "");
        status.ifPresent(seen -> {
            logChange(
                    plant,
                    "shed",
                    "nothing",
                    seen.shed().isEmpty() ? "nothing" : ControlReasons.list(seen.shed()),
                    () -> " (" + ControlReasons.whyShed(seen) + ")");
            List<Report.Local> locals = unusualLocals(seen);
            for (State state : EnumSet.complementOf(reachedStates)) {
                if (state.holds(seen, locals)) {
                    reachedStates.add(state);
                }
            }
        });
    }

    private static List<Report.Local> unusualLocals(ControlStatus status) {
        var locals = new ArrayList<Report.Local>();
        for (ControlStatus.CpuStatus cpu : status.cpus()) {
            cpu.report()
                    .map(Report::local)
                    .filter(local ->
                            local.connection().isPresent() || !local.held().isEmpty())
                    .ifPresent(locals::add);
        }
        return locals;
    }

    private void observeSwitchgear(SimulatedPlant plant) {
        for (Feeder feeder : plant.site().feeders()) {
            logChange(plant, "breaker of " + feeder.id(), "closed", position(plant.line(feeder.id())), () -> "");
        }
        for (Cpu cpu : plant.site().cpus()) {
            plant.contactor(cpu.id())
                    .ifPresent(contactor ->
                            logChange(plant, "contactor of " + cpu.id(), "closed", position(contactor), () -> ""));
            plant.motors(cpu.id()).forEach((id, motor) -> {
                if (plant.site().feeders().stream()
                        .noneMatch(feeder -> feeder.id().equals(id))) {
                    logChange(
                            plant,
                            "breaker of " + id + " at " + cpu.id(),
                            cpu.breakers().contains(id) ? "open" : "closed",
                            position(motor.line()),
                            () -> "");
                }
            });
        }
    }

    private void logChange(
            SimulatedPlant plant, String subject, String initial, String state, Supplier<String> detail) {
        if (!state.equals(Objects.requireNonNullElse(lastBySubject.put(subject, state), initial))) {
            add(plant.time(), false, subject + ": " + state + detail.get());
        }
    }

    private static String reason(Optional<ControlStatus> status) {
        return status.map(ControlStatus::reason)
                .filter(reason -> !reason.isEmpty())
                .map(reason -> " (" + reason + ")")
                .orElse("");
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
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
