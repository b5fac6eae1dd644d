package org.jonaki.control;

import static org.jonaki.control.alarm.AlarmCondition.Severity.CRITICAL;
import static org.jonaki.control.alarm.AlarmCondition.Severity.INFO;
import static org.jonaki.control.alarm.AlarmCondition.Severity.WARNING;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jonaki.control.alarm.AlarmCondition;
import org.jonaki.control.alarm.AlarmList;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.snapshot.BreakerPhase;
import org.jonaki.control.snapshot.BreakerStatus;
import org.jonaki.control.snapshot.CommandMode;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.control.snapshot.CpuStatus;
import org.jonaki.control.snapshot.GensetPhase;
import org.jonaki.control.snapshot.GensetStatus;
import org.jonaki.control.snapshot.GridStatus;
import org.jonaki.control.snapshot.LineKind;
import org.jonaki.control.snapshot.TieStatus;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Alarm;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.text.CodedText;

/** Finds everything that is wrong in a snapshot. docs/operating.md lists the alarms. */
final class AlarmRules {
    private static final Duration AT_ONCE = Duration.ZERO;
    private static final Duration FIVE_SECONDS = Duration.ofSeconds(5);
    private static final Duration ONE_MINUTE = Duration.ofMinutes(1);
    private static final Duration LONG_RUN = Duration.ofHours(24);
    private static final int FAILED_CLOSES = 2;

    /** So that one CPU cannot crowd the list. */
    private static final int MAX_PER_CPU = 16;

    private final ControlSnapshot snapshot;
    private final PowerBalance balance;
    private final Stages stages;
    private final List<AlarmCondition> found = new ArrayList<>();

    AlarmRules(CycleInputs inputs, Stages stages) {
        this.stages = stages;
        snapshot = stages.snapshot.latest();
        balance = inputs.balance();
    }

    List<AlarmCondition> stageFailures() {
        stages.failures
                .keySet()
                .forEach(stage -> add("alarm.stage-failed", new Id(Spelling.word(stage)), CRITICAL, AT_ONCE));
        return found;
    }

    List<AlarmCondition> all() {
        stageFailures();
        checkController();
        if (snapshot.isInCommand()) {
            checkSupply();
            snapshot.grids().forEach(this::checkGrid);
            snapshot.gensets().forEach(this::checkGenset);
            snapshot.gensets().forEach(this::checkUpkeep);
            snapshot.breakers().forEach(this::checkBreaker);
            snapshot.ties().forEach(this::checkTie);
            snapshot.cpus().forEach(this::checkCpu);
            snapshot.unknownCpus().forEach(cpu -> add("alarm.unknown-cpu", cpu, WARNING, AT_ONCE));
        }
        return found;
    }

    private void checkController() {
        if (snapshot.mode() == CommandMode.NO_BROKER) {
            add("alarm.no-broker", CRITICAL, FIVE_SECONDS);
        }
        if (stages.authority.hasRival(snapshot.takenAt()) || snapshot.mode() == CommandMode.STANDING_BY) {
            add("alarm.second-controller", CRITICAL, AT_ONCE);
        }
        if (snapshot.orders().isEmergencyStop()) {
            add("alarm.emergency-stop", CRITICAL, AT_ONCE);
        }
    }

    private void checkSupply() {
        if (snapshot.power().blackout()) {
            add("alarm.blackout", CRITICAL, Duration.ofSeconds(2));
        }
        if (!snapshot.shedding().categories().isEmpty()) {
            add("alarm.shedding", INFO, AT_ONCE);
        }
        balance.batteries().stream()
                .filter(battery -> !battery.isUsableStorage() && !balance.isCutOff(battery.id()))
                .forEach(battery -> add("alarm.battery-lost", battery.id(), CRITICAL, FIVE_SECONDS));
        snapshot.shedding().overloadedFeeders().forEach(id -> add("alarm.feeder-overloaded", id, WARNING, AT_ONCE));
        snapshot.dispatch()
                .fallbackReason()
                .ifPresent(why -> found.add(
                        new AlarmCondition("no-plan", WARNING, CodedText.of("alarm.no-plan", why), ONE_MINUTE)));
    }

    private void checkGrid(GridStatus grid) {
        if (snapshot.breakerTelemetry(grid.id()).isOpen()) {
            add("alarm.islanded", grid.id(), INFO, AT_ONCE);
        } else if (grid.islanding()) {
            add("alarm.cannot-island", grid.id(), WARNING, Duration.ofMinutes(4));
        } else if (grid.importCapReached()) {
            add("alarm.import-cap", grid.id(), INFO, FIVE_SECONDS);
        }
    }

    private void checkGenset(GensetStatus genset) {
        boolean resting = genset.phase() == GensetPhase.RESTING;
        if (genset.lockedOut()) {
            add("alarm.genset-locked-out", genset.id(), CRITICAL, AT_ONCE);
        } else if (genset.state() == SourceState.FAULT) {
            add("alarm.genset-tripped", genset.id(), CRITICAL, AT_ONCE);
        } else if (genset.failures() > 0 && resting) {
            add("alarm.genset-failed", genset.id(), WARNING, AT_ONCE);
        }
        if (genset.state() == SourceState.MANUAL) {
            add("alarm.genset-not-in-auto", genset.id(), INFO, AT_ONCE);
        }
        if (resting && genset.state() == SourceState.RUNNING) {
            add("alarm.genset-will-not-stop", genset.id(), CRITICAL, Duration.ofMinutes(5));
        }
    }

    private void checkUpkeep(GensetStatus genset) {
        boolean shouldCycle =
                !balance.batteries().isEmpty() && genset.genset().chp().isEmpty();
        if (genset.onLoad() && shouldCycle && genset.timeInPhase().compareTo(LONG_RUN) >= 0) {
            add("alarm.genset-long-run", genset.id(), WARNING, AT_ONCE);
        }
        if (genset.lowOnFuel()) {
            add("alarm.low-fuel", genset.id(), WARNING, ONE_MINUTE);
        }
        if (genset.serviceDue()) {
            add("alarm.service-due", genset.id(), WARNING, AT_ONCE);
        }
    }

    private void checkBreaker(BreakerStatus breaker) {
        Id id = breaker.id();
        BreakerState state = breaker.telemetry().state();
        if (breaker.phase() == BreakerPhase.GIVEN_UP) {
            add("alarm.line-fault", id, CRITICAL, AT_ONCE);
        } else if (breaker.phase() == BreakerPhase.LEFT_OPEN) {
            add("alarm.left-open", id, WARNING, AT_ONCE);
        } else if (breaker.trips() > 0 && breaker.phase() != BreakerPhase.CLOSED) {
            add("alarm.line-tripped", id, WARNING, AT_ONCE);
        }
        if (breaker.failedCloses() >= FAILED_CLOSES) {
            add("alarm.will-not-close", id, WARNING, AT_ONCE);
        }
        if (breaker.kind() == LineKind.FEEDER && snapshot.orders().mustBeOpen(id) && !snapshot.isDeadBehind(id)) {
            add("alarm.not-dead", id, CRITICAL, Duration.ofSeconds(15));
        } else if (breaker.phase().isHeldOpen() && (state == BreakerState.CLOSED || state == BreakerState.TRIPPED)) {
            add("alarm.will-not-open", id, CRITICAL, ONE_MINUTE);
        }
    }

    private void checkTie(TieStatus tie) {
        if (tie.mismatched()) {
            add("alarm.tie-mismatch", tie.id(), WARNING, AT_ONCE);
        } else if (!tie.neighbourAnswers()) {
            CodedText text = CodedText.of("alarm.neighbour-quiet", tie.tie().neighbour(), tie.id());
            found.add(new AlarmCondition("neighbour-quiet." + tie.id(), WARNING, text, ONE_MINUTE));
        }
    }

    private void checkCpu(CpuStatus status) {
        Cpu cpu = status.cpu();
        if (status.report().isEmpty()) {
            add("alarm.cpu-offline", cpu.id(), WARNING, ONE_MINUTE);
            return;
        }
        Report report = status.report().get();
        if (!status.switchingConfirmed()
                || (!status.shed().isEmpty() && !Collections.disjoint(report.served(), status.shed()))) {
            add("alarm.cpu-disobeys", cpu.id(), WARNING, ONE_MINUTE);
        }
        if (!cpu.categories().containsAll(report.served())
                || (!cpu.sources().isEmpty() && cpu.sources().stream().anyMatch(source -> isMissing(source, report)))) {
            add("alarm.files-differ", cpu.id(), WARNING, FIVE_SECONDS);
        }
        if (!report.local().alarms().isEmpty()) {
            addAgentAlarms(cpu.id(), report.local().alarms());
        }
    }

    private void addAgentAlarms(Id cpu, Set<Alarm> alarms) {
        String infix = "." + cpu + ".";
        Set<String> ids = stages.alarms.list.all().stream()
                .map(AlarmList.Entry::id)
                .filter(id -> id.contains(infix))
                .collect(Collectors.toCollection(HashSet::new));
        for (Alarm alarm : new TreeSet<>(alarms)) {
            String code = alarm.code().text();
            String id = code + infix + alarm.subject();
            if (ids.contains(id) || ids.size() < MAX_PER_CPU) {
                ids.add(id);
                CodedText text = CodedText.of("alarm.from-agent", cpu, alarm.subject(), code.replace('-', ' '));
                found.add(new AlarmCondition(id, code.startsWith("contactor") ? CRITICAL : WARNING, text, AT_ONCE));
            }
        }
    }

    private static boolean isMissing(Id source, Report report) {
        return report.source(source).isEmpty()
                && report.local().breakers().stream()
                        .noneMatch(breaker -> breaker.id().equals(source));
    }

    /** An alarm's id is its text's code without {@code alarm.}, and then its subject if it has one. */
    private void add(String code, AlarmCondition.Severity severity, Duration delay) {
        found.add(new AlarmCondition(code.substring("alarm.".length()), severity, CodedText.of(code), delay));
    }

    private void add(String code, Id subject, AlarmCondition.Severity severity, Duration delay) {
        String id = code.substring("alarm.".length()) + "." + subject;
        found.add(new AlarmCondition(id, severity, CodedText.of(code, subject), delay));
    }
}
