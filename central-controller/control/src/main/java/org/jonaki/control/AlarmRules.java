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
import org.jonaki.control.exchange.TieAgreement;
import org.jonaki.control.genset.GensetGroup;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.control.snapshot.BreakerPhase;
import org.jonaki.control.snapshot.GensetPhase;
import org.jonaki.control.snapshot.LineKind;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.control.switching.BreakerSequence;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Grid;
import org.jonaki.protocol.Alarm;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;

/** Finds all that is wrong in a status. docs/operating.md lists the alarms. */
final class AlarmRules {
    private static final Duration AT_ONCE = Duration.ZERO;
    private static final Duration BRIEFLY = Duration.ofSeconds(5);
    private static final Duration A_WHILE = Duration.ofSeconds(60);
    private static final Duration LONG_RUN = Duration.ofHours(24);
    private static final int MISSES_TO_TELL = 2;

    /** So that one CPU cannot crowd the list. */
    private static final int MOST_OF_ONE_CPU = 16;

    private final ControlStatus status;
    private final AlarmList listed;
    private final NetworkTime plantNow;
    private final List<AlarmCondition> found = new ArrayList<>();

    private AlarmRules(ControlStatus status, AlarmList listed, NetworkTime plantNow) {
        this.listed = listed;
        this.plantNow = plantNow;
        this.status = status;
    }

    static List<AlarmCondition> in(ControlStatus status, AlarmList listed, boolean rival, NetworkTime plantNow) {
        var causes = new AlarmRules(status, listed, plantNow);
        causes.controller(rival);
        if (status.stage() == ControlStatus.Stage.IN_COMMAND) {
            causes.supply();
            status.gensets().forEach(causes::genset);
            status.gensets().forEach(causes::upkeep);
            status.network().switchboard().all().forEach(causes::breaker);
            status.network().ties().agreements().forEach(causes::tie);
            status.cpus().forEach(causes::cpu);
        }
        return causes.found;
    }

    private void controller(boolean rival) {
        if (status.stage() == ControlStatus.Stage.NO_BROKER) {
            add("no-broker", CRITICAL, BRIEFLY, "The MQTT broker is out of reach. Each CPU is running on its own.");
        }
        if (rival || status.stage() == ControlStatus.Stage.STANDING_BY) {
            add(
                    "second-controller",
                    CRITICAL,
                    AT_ONCE,
                    "Two controllers run for this microgrid. Stop the one that is standing by.");
        }
        if (status.directives().isEmergencyStop()) {
            add("emergency-stop", CRITICAL, AT_ONCE, "An emergency stop is in force.");
        }
    }

    private void supply() {
        PowerBalance balance = status.balance();
        if (balance.isBlackout()) {
            add("blackout", CRITICAL, Duration.ofSeconds(2), "The village has no power.");
        }
        if (!status.shed().isEmpty()) {
            add("shedding", INFO, AT_ONCE, "Loads are switched off to save power.");
        }
        for (SourceStatus<Battery> battery : balance.batteries()) {
            if (!balance.storage().batteries().contains(battery) && !balance.isCutOff(battery.id())) {
                add(
                        "battery-lost." + battery.id(),
                        CRITICAL,
                        BRIEFLY,
                        battery.id() + " is off, faulty or not answering.");
            }
        }
        for (Grid grid : balance.site().sources(Grid.class)) {
            if (balance.topology().breaker(grid.id()).isOpen()) {
                add("islanded." + grid.id(), INFO, AT_ONCE, "The village runs without " + grid.id() + ".");
            } else if (status.network().grids().islandingSince().containsKey(grid.id())) {
                add(
                        "cannot-island." + grid.id(),
                        WARNING,
                        A_WHILE.multipliedBy(4),
                        grid.id() + " is to be opened, but no source of the village can take over.");
            } else if (status.network().grids().isImportCapReached(grid.id())) {
                add(
                        "import-cap." + grid.id(),
                        INFO,
                        BRIEFLY,
                        "Nothing more may be imported from " + grid.id() + " for now.");
            }
        }
        status.decisions()
                .shedding()
                .overloadedFeeders()
                .forEach(feeder -> add(
                        "feeder-overloaded." + feeder,
                        WARNING,
                        AT_ONCE,
                        "Loads are shed to keep " + feeder + " within its rating."));
        status.planTrouble()
                .ifPresent(trouble -> add(
                        "no-plan", WARNING, A_WHILE, "Following simple rules, which cost more fuel: " + trouble + "."));
        status.strangers()
                .forEach(cpu ->
                        add("unknown-cpu." + cpu, WARNING, AT_ONCE, cpu + " reports, but is not in the site file."));
    }

    private void genset(GensetSequence one) {
        Id id = one.genset().id();
        if (one.isLockedOut()) {
            add(
                    "genset-locked-out." + id,
                    CRITICAL,
                    AT_ONCE,
                    id + " has failed three times. Mend it, and then reset it.");
        } else if (one.reportedState() == SourceState.FAULT) {
            add(
                    "genset-tripped." + id,
                    CRITICAL,
                    AT_ONCE,
                    id + " has tripped. Find the cause, and reset it at its panel.");
        } else if (one.failures() > 0 && one.phase() == GensetPhase.RESTING) {
            add("genset-failed." + id, WARNING, AT_ONCE, id + " did not start, or did not keep running.");
        }
        if (one.reportedState() == SourceState.MANUAL) {
            add("genset-not-in-auto." + id, INFO, AT_ONCE, id + " is not in auto, and is left alone.");
        }
    }

    private void upkeep(GensetSequence one) {
        Id id = one.genset().id();
        if (one.phase() == GensetPhase.RESTING && one.reportedState() == SourceState.RUNNING) {
            add(
                    "genset-will-not-stop." + id,
                    CRITICAL,
                    A_WHILE.multipliedBy(5),
                    id + " runs on, though told to stop. Stop it at its panel.");
        }
        if (one.isOnLoad()
                && !status.balance().batteries().isEmpty()
                && one.genset().chp().isEmpty()
                && one.timeInPhase(plantNow).compareTo(LONG_RUN) >= 0) {
            add(
                    "genset-long-run." + id,
                    WARNING,
                    AT_ONCE,
                    id + " has run for a whole day. Check that the battery charges.");
        }
        if (GensetGroup.isLowOnFuel(one.genset(), status.balance())) {
            add("low-fuel." + id, WARNING, A_WHILE, id + " is low on fuel.");
        }
        if (status.decisions().logbook().isServiceDue(one.genset())) {
            add("service-due." + id, WARNING, AT_ONCE, id + " is due for its service.");
        }
    }

    private void breaker(BreakerSequence one) {
        Id id = one.line().id();
        BreakerState state = status.balance().topology().breaker(id).state();
        if (one.phase() == BreakerPhase.GIVEN_UP) {
            add(
                    "line-fault." + id,
                    CRITICAL,
                    AT_ONCE,
                    id + " tripped each time that it was closed. Find the fault, and then reset it.");
        } else if (one.phase() == BreakerPhase.LEFT_OPEN) {
            add(
                    "left-open." + id,
                    WARNING,
                    AT_ONCE,
                    id
                            + " was opened by hand, or while the controller was away. Reset it once nobody is working on it.");
        } else if (one.trips() > 0 && one.phase() != BreakerPhase.CLOSED) {
            add("line-tripped." + id, WARNING, AT_ONCE, id + " has tripped, and will be closed again.");
        }
        if (one.failedCloses() >= MISSES_TO_TELL) {
            add(
                    "will-not-close." + id,
                    WARNING,
                    AT_ONCE,
                    id + " does not close. Check its motor, and that its sides can come into step.");
        }
        if (status.directives().mustBeOpen(id)
                && !status.isDeadBehind(id)
                && one.line().kind() == LineKind.FEEDER) {
            add(
                    "not-dead." + id,
                    CRITICAL,
                    BRIEFLY.multipliedBy(3),
                    id + " should be dead, but is not seen to be. Do not touch it.");
        } else if (one.phase().isHeldOpen() && (state == BreakerState.CLOSED || state == BreakerState.TRIPPED)) {
            add(
                    "will-not-open." + id,
                    CRITICAL,
                    A_WHILE,
                    id + " does not open, or does not reset after its trip. Do it by hand.");
        }
    }

    private void tie(TieAgreement agreement) {
        Id id = agreement.tie().id();
        if (agreement.isMismatched()) {
            add(
                    "tie-mismatch." + id,
                    WARNING,
                    AT_ONCE,
                    "Just one end of " + id + " must have follows: true. Compare the two site files.");
        } else if (agreement.terms(status.now()).isEmpty()) {
            add(
                    "neighbour-quiet." + id,
                    WARNING,
                    A_WHILE,
                    agreement.tie().neighbour() + " does not answer, so " + id + " stays open.");
        }
    }

    private void cpu(ControlStatus.CpuStatus one) {
        Cpu cpu = one.cpu();
        if (one.report().isEmpty()) {
            add("cpu-offline." + cpu.id(), WARNING, A_WHILE, cpu.id() + " is offline.");
            return;
        }
        Report report = one.report().get();
        if (!one.switched() || (!one.shed().isEmpty() && !Collections.disjoint(report.served(), one.shed()))) {
            add("cpu-disobeys." + cpu.id(), WARNING, A_WHILE, cpu.id() + " does not do as it is told.");
        }
        if (!cpu.categories().containsAll(report.served())
                || (!cpu.sources().isEmpty() && cpu.sources().stream().anyMatch(source -> isMissing(source, report)))) {
            add(
                    "files-differ." + cpu.id(),
                    WARNING,
                    BRIEFLY,
                    cpu.id() + " has other categories or sources in its agent file than in the site file.");
        }
        if (!report.local().alarms().isEmpty()) {
            ownAlarms(cpu.id(), report.local().alarms());
        }
    }

    private void ownAlarms(Id cpu, Set<Alarm> alarms) {
        String mark = "." + cpu + ".";
        Set<String> ids = listed.all().stream()
                .map(AlarmList.Entry::id)
                .filter(id -> id.contains(mark))
                .collect(Collectors.toCollection(HashSet::new));
        for (Alarm alarm : new TreeSet<>(alarms)) {
            String id = alarm.code() + mark + alarm.subject();
            if (ids.contains(id) || ids.size() < MOST_OF_ONE_CPU) {
                ids.add(id);
                add(
                        id,
                        alarm.code().text().startsWith("contactor") ? CRITICAL : WARNING,
                        AT_ONCE,
                        cpu + ", " + alarm.subject() + ": "
                                + alarm.code().text().replace('-', ' ') + ".");
            }
        }
    }

    private static boolean isMissing(Id source, Report report) {
        return report.source(source).isEmpty()
                && report.local().breakers().stream()
                        .noneMatch(breaker -> breaker.id().equals(source));
    }

    private void add(String id, AlarmCondition.Severity severity, Duration timeout, String text) {
        found.add(new AlarmCondition(id, severity, text, timeout));
    }
}
