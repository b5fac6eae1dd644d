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
import org.jonaki.control.Status;
import org.jonaki.control.balance.Exchange;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.server.Wording;
import org.jonaki.simulator.plant.Engine;
import org.jonaki.simulator.plant.Line;
import org.jonaki.simulator.plant.MainContactor;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.rig.Rig;

/** The story of a run, and the states of the controller that it reached. */
public final class Chronicle {
    private static final int MOST_ENTRIES = 2_000;

    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, String> lastBySubject = new HashMap<>();
    private final EnumSet<State> reached = EnumSet.noneOf(State.class);
    private long leftOut;

    /** One line of the story. {@code isEvent} tells what was done to the village from what it did. */
    public record Entry(Instant time, boolean isEvent, String text) {}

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

        private boolean holds(Status status, List<Report.Local> locals) {
            if (status.stage() != Status.Stage.IN_COMMAND) {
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

        private boolean holdsOfTheNetwork(Status status) {
            return switch (this) {
                case ROTATING -> status.decisions().shedding().isRotating();
                case FEEDER_RELIEVED ->
                    !status.decisions().shedding().relieved().isEmpty();
                case TRIMMING -> !status.decisions().trims().isEmpty();
                case ON_GRID ->
                    status.network().exchange(status.balance(), status.now()).lead() == Exchange.Lead.GRID;
                case TRADING ->
                    status.network().ties().deals().stream()
                            .anyMatch(deal -> deal.flowKw() != 0
                                    && deal.isJoined(status.balance().layout(), status.now()));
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
                    genset.seen() == SourceState.UNKNOWN && genset.phase() != GensetSequence.Phase.RESTING;
                default -> isNamed("GENSET_", genset.phase());
            };
        }

        private boolean isNamed(String prefix, Enum<?> phase) {
            return name().startsWith(prefix)
                    && name().substring(prefix.length()).equals(phase.name());
        }
    }

    public List<Entry> entries() {
        return Collections.unmodifiableList(entries);
    }

    /** How many entries there was no room for. */
    public long leftOut() {
        return leftOut;
    }

    public Set<State> reached() {
        return Collections.unmodifiableSet(reached);
    }

    void tell(Instant time, boolean isEvent, String text) {
        if (entries.size() < MOST_ENTRIES) {
            entries.add(new Entry(time, isEvent, text));
        } else {
            leftOut++;
        }
    }

    void observe(Rig rig) {
        Plant plant = rig.plant();
        Optional<Status> status = rig.status();
        note(plant, "main bus", "live", plant.mainBus().isLive() ? "live" : "dead", () -> "");
        observeTheLines(plant);
        for (Genset genset : plant.site().sources(Genset.class)) {
            Engine.Stage stage = plant.source(genset.id(), Engine.class).stage();
            note(
                    plant,
                    genset.id().text(),
                    "at rest",
                    words(stage),
                    () -> stage == Engine.Stage.ON_LOAD ? reason(status) : "");
        }
        note(
                plant,
                "controller",
                "in command",
                status.map(seen -> words(seen.stage())).orElse("down"),
                () -> "");
        status.ifPresent(seen -> {
            note(
                    plant,
                    "shed",
                    "nothing",
                    seen.shed().isEmpty() ? "nothing" : Wording.list(seen.shed()),
                    () -> " (" + Wording.whyShed(seen) + ")");
            List<Report.Local> locals = unusualLocals(seen);
            for (State state : EnumSet.complementOf(reached)) {
                if (state.holds(seen, locals)) {
                    reached.add(state);
                }
            }
        });
    }

    private static List<Report.Local> unusualLocals(Status status) {
        var locals = new ArrayList<Report.Local>();
        for (Status.CpuStatus cpu : status.cpus()) {
            cpu.report()
                    .map(Report::local)
                    .filter(local ->
                            local.connection().isPresent() || !local.held().isEmpty())
                    .ifPresent(locals::add);
        }
        return locals;
    }

    private void observeTheLines(Plant plant) {
        for (Feeder feeder : plant.site().feeders()) {
            note(plant, "breaker of " + feeder.id(), "closed", position(plant.line(feeder.id())), () -> "");
        }
        for (Cpu cpu : plant.site().cpus()) {
            plant.contactor(cpu.id())
                    .ifPresent(contactor ->
                            note(plant, "contactor of " + cpu.id(), "closed", position(contactor), () -> ""));
            plant.motors(cpu.id()).forEach((id, motor) -> {
                if (plant.site().feeders().stream()
                        .noneMatch(feeder -> feeder.id().equals(id))) {
                    note(
                            plant,
                            "breaker of " + id + " at " + cpu.id(),
                            cpu.breakers().contains(id) ? "open" : "closed",
                            position(motor.line()),
                            () -> "");
                }
            });
        }
    }

    private void note(Plant plant, String subject, String usual, String state, Supplier<String> detail) {
        if (!state.equals(Objects.requireNonNullElse(lastBySubject.put(subject, state), usual))) {
            tell(plant.time(), false, subject + ": " + state + detail.get());
        }
    }

    private static String reason(Optional<Status> status) {
        return status.map(Status::reason)
                .filter(reason -> !reason.isEmpty())
                .map(reason -> " (" + reason + ")")
                .orElse("");
    }

    private static String position(MainContactor contactor) {
        if (contactor.isClosed()) {
            return "closed";
        }
        return contactor.house().isLive() ? "open, on its own supply" : "open, and dark";
    }

    private static String position(Line line) {
        if (line.isWaitingToClose()) {
            return "waiting for its sides to be in step";
        }
        return line.isClosed() ? "closed" : line.isTripped() ? "tripped" : "open";
    }

    private static String words(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
