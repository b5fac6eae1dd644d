package org.jonaki.server.enrolment;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.commissioning.CommissioningCheck;
import org.jonaki.control.commissioning.CommissioningRun;
import org.jonaki.control.commissioning.LeaseOverride;
import org.jonaki.database.Database;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.server.audit.AuditRecorder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the trials of CPUs on the control thread, and keeps their results. Any thread may begin one, or look. */
public final class CommissioningService {
    private static final Logger LOG = LoggerFactory.getLogger(CommissioningService.class);
    private static final int MAX_CONCURRENT_RUNS = 8;
    private static final int RESULTS_KEPT = 20;

    private final Database database;
    private final AuditRecorder audit;

    /** A trial stays here until its result is on disk. */
    private final Map<Id, ActiveRun> runs = new ConcurrentHashMap<>();

    private boolean failing;

    /** What a trial found. {@code version} is that of the CPU's settings; 0 for a file of its own. */
    public record Result(Instant time, String by, long version, List<CommissioningCheck> checks, boolean running) {}

    private record ActiveRun(CommissioningRun trial, Instant time, String by, long version) {
        Result result() {
            return new Result(time, by, version, trial.checks(), !trial.isOver());
        }
    }

    CommissioningService(Database database, AuditRecorder audit) {
        this.database = database;
        this.audit = audit;
    }

    public synchronized void start(CommissioningRun.Scope scope, ControlStatus status, String actor) {
        ControlStatus.CpuStatus cpu = status.cpu(scope.cpu())
                .filter(one -> one.report().isPresent())
                .orElseThrow(() -> RefusalException.conflict(scope.cpu() + " is not approved, or not online"));
        if (status.stage() != ControlStatus.Stage.IN_COMMAND
                || status.directives().isEmergencyStop()) {
            throw RefusalException.conflict("the controller is not in command, or an emergency stop is in force");
        }
        if (runs.containsKey(scope.cpu()) || runs.size() >= MAX_CONCURRENT_RUNS) {
            throw RefusalException.conflict(
                    "this CPU is being tested, or " + MAX_CONCURRENT_RUNS + " others are. Wait for that to end.");
        }
        long version = scope.inForce().map(Inventory.InForce::version).orElse(0L);
        runs.put(
                scope.cpu(),
                new ActiveRun(
                        CommissioningRun.of(
                                scope, cpu.cpu(), status.balance().site(), CommissioningRun.spareKw(status.balance())),
                        audit.clock().instant().truncatedTo(ChronoUnit.SECONDS),
                        actor,
                        version));
    }

    public Map<Id, LeaseOverride> leaseOverrides() {
        var probes = new HashMap<Id, LeaseOverride>();
        runs.forEach((cpu, run) -> probes.put(cpu, run.trial().leaseOverride()));
        return probes;
    }

    public void step(ControlStatus status, NetworkTime now) {
        runs.replaceAll((cpu, run) -> run.trial().isOver()
                ? run
                : new ActiveRun(
                        run.trial().update(status.cpu(cpu).flatMap(ControlStatus.CpuStatus::report), now),
                        run.time(),
                        run.by(),
                        run.version()));
    }

    /** Stores the results that are in, and may wait on the disk. Always called by the same thread. */
    public void storeFinished() {
        try {
            for (Map.Entry<Id, ActiveRun> entry : Map.copyOf(runs).entrySet()) {
                if (entry.getValue().trial().isOver()) {
                    store(entry.getKey(), entry.getValue().result());
                    runs.remove(entry.getKey());
                }
            }
            failing = false;
        } catch (IOException e) {
            if (!failing) {
                LOG.warn("cannot store the result of a commissioning, and will go on trying: {}", e.getMessage());
            }
            failing = true;
        }
    }

    /** The newest first. One counts as running until it is stored. */
    public List<Result> results(Id cpu) throws IOException {
        Optional<Result> current = Optional.ofNullable(runs.get(cpu))
                .map(run -> new Result(
                        run.time(), run.by(), run.version(), run.trial().checks(), true));
        return Stream.concat(
                        current.stream(),
                        database
                                .query(
                                        "SELECT * FROM trials WHERE cpu = ? ORDER BY id DESC",
                                        CommissioningService::result,
                                        cpu.text())
                                .stream())
                .toList();
    }

    private void store(Id cpu, Result result) throws IOException {
        String checks = result.checks().stream()
                .map(check -> String.join("\t", check.subject(), Spelling.word(check.verdict()), check.text()))
                .collect(Collectors.joining("\n"));
        database.inTransaction(() -> {
            database.update(
                    "INSERT INTO trials VALUES (NULL, ?, ?, ?, ?, ?)",
                    cpu.text(),
                    result.time().toEpochMilli(),
                    result.by(),
                    result.version(),
                    checks);
            database.update(
                    "DELETE FROM trials WHERE id IN (SELECT id FROM trials WHERE cpu = ? ORDER BY id DESC LIMIT -1 OFFSET ?)",
                    cpu.text(),
                    RESULTS_KEPT);
        });
        audit.record(
                result.by(), "commission " + cpu + ": " + Spelling.word(CommissioningCheck.worstOf(result.checks())));
    }

    private static Result result(ResultSet row) throws SQLException {
        List<CommissioningCheck> checks = row.getString("checks")
                .lines()
                .map(line -> line.split("\t", 3))
                .map(parts -> new CommissioningCheck(
                        parts[0], CommissioningCheck.Verdict.valueOf(parts[1].toUpperCase(Locale.ROOT)), parts[2]))
                .toList();
        return new Result(
                Instant.ofEpochMilli(row.getLong("time_ms")),
                row.getString("who"),
                row.getLong("version"),
                checks,
                false);
    }
}
