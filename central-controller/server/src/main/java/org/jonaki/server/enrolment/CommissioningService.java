package org.jonaki.server.enrolment;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import org.jonaki.control.commissioning.CommissioningCheck;
import org.jonaki.control.commissioning.CommissioningRun;
import org.jonaki.control.commissioning.LeaseOverride;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.control.snapshot.CpuStatus;
import org.jonaki.database.Database;
import org.jonaki.database.StoredText;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.server.audit.AuditRecorder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs commissioning tests on the control thread, and stores their results. Any thread may start one, or read results. */
public final class CommissioningService {
    private static final Logger LOG = LoggerFactory.getLogger(CommissioningService.class);
    private static final int MAX_CONCURRENT_RUNS = 8;
    private static final int RESULTS_KEPT = 20;

    private final Database database;
    private final AuditRecorder audit;

    /** A run stays here until its result is on disk. */
    private final Map<Id, ActiveRun> runs = new ConcurrentHashMap<>();

    private boolean failing;

    /** {@code version} is that of the CPU's settings, or 0 if it runs on a file of its own. */
    public record Result(Instant time, String by, long version, List<CommissioningCheck> checks, boolean running) {}

    private record ActiveRun(CommissioningRun test, Instant time, String by, long version) {}

    CommissioningService(Database database, AuditRecorder audit) {
        this.database = database;
        this.audit = audit;
    }

    public synchronized void start(CommissioningRun.Scope scope, ControlSnapshot snapshot, String actor) {
        CpuStatus cpu = snapshot.cpu(scope.cpu())
                .filter(one -> one.report().isPresent())
                .orElseThrow(() -> RefusalException.conflict("enrolment.not-online", scope.cpu()));
        if (!snapshot.isInCommand() || snapshot.orders().isEmergencyStop()) {
            throw RefusalException.conflict("enrolment.not-in-command");
        }
        if (runs.containsKey(scope.cpu()) || runs.size() >= MAX_CONCURRENT_RUNS) {
            throw RefusalException.conflict("enrolment.being-tested", MAX_CONCURRENT_RUNS);
        }
        var test = new CommissioningRun(
                scope, cpu.cpu(), snapshot.site(), snapshot.power().spareKw());
        long version = scope.inForce().map(Inventory.InForce::version).orElse(0L);
        Instant now = audit.clock().instant().truncatedTo(ChronoUnit.SECONDS);
        runs.put(scope.cpu(), new ActiveRun(test, now, actor, version));
    }

    public Map<Id, LeaseOverride> leaseOverrides() {
        var overrides = new HashMap<Id, LeaseOverride>();
        runs.forEach((cpu, run) -> overrides.put(cpu, run.test().leaseOverride()));
        return overrides;
    }

    public void step(ControlSnapshot snapshot, NetworkTime now) {
        runs.forEach((cpu, run) -> run.test().update(snapshot.cpu(cpu).flatMap(CpuStatus::report), now));
    }

    /** May wait on the disk. Always called by the same thread. */
    public void storeFinished() {
        try {
            for (Map.Entry<Id, ActiveRun> entry : Map.copyOf(runs).entrySet()) {
                if (entry.getValue().test().isOver()) {
                    store(entry.getKey(), entry.getValue());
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

    /** Newest first. A test counts as running until its result is stored. */
    public List<Result> results(Id cpu) throws IOException {
        var results = new ArrayList<Result>();
        ActiveRun run = runs.get(cpu);
        if (run != null) {
            results.add(
                    new Result(run.time(), run.by(), run.version(), run.test().checks(), true));
        }
        results.addAll(database.query(
                "SELECT * FROM trials WHERE cpu = ? ORDER BY id DESC", CommissioningService::readResult, cpu));
        return results;
    }

    private void store(Id cpu, ActiveRun run) throws IOException {
        List<CommissioningCheck> checks = run.test().checks();
        var lines = new StringJoiner("\n");
        for (CommissioningCheck check : checks) {
            String subject = StoredText.write(check.subject());
            lines.add(subject + "\t" + Spelling.word(check.verdict()) + "\t" + StoredText.write(check.text()));
        }
        database.inTransaction(() -> {
            String insert = "INSERT INTO trials VALUES (NULL, ?, ?, ?, ?, ?)";
            database.update(insert, cpu, run.time(), run.by(), run.version(), lines.toString());
            String surplus = "SELECT id FROM trials WHERE cpu = ? ORDER BY id DESC LIMIT -1 OFFSET ?";
            database.update("DELETE FROM trials WHERE id IN (" + surplus + ")", cpu, RESULTS_KEPT);
        });
        audit.record(run.by(), CodedText.of("event.commission", cpu, CommissioningCheck.worstOf(checks)));
    }

    private static Result readResult(ResultSet row) throws SQLException {
        var checks = new ArrayList<CommissioningCheck>();
        row.getString("checks").lines().map(line -> line.split("\t", 3)).forEach(parts -> {
            var verdict = Spelling.constant(CommissioningCheck.Verdict.class, parts[1]);
            checks.add(new CommissioningCheck(StoredText.read(parts[0]), verdict, StoredText.read(parts[2])));
        });
        Instant time = Instant.ofEpochMilli(row.getLong("time_ms"));
        return new Result(time, row.getString("who"), row.getLong("version"), checks, false);
    }
}
