package org.jonaki.server.register;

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
import org.jonaki.control.Status;
import org.jonaki.control.commissioning.Check;
import org.jonaki.control.commissioning.Probe;
import org.jonaki.control.commissioning.Trial;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.time.Moment;
import org.jonaki.server.form.Refusal;
import org.jonaki.server.store.Diary;
import org.jonaki.server.store.Sql;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the trials of CPUs on the control thread, and keeps their results. Any thread may begin one, or look. */
public final class Commissioner {
    private static final Logger LOG = LoggerFactory.getLogger(Commissioner.class);
    private static final int MOST_AT_ONCE = 8;
    private static final int RESULTS_KEPT = 20;

    private final Sql sql;
    private final Diary diary;

    /** A trial stays here until its result is on disk. */
    private final Map<Id, Run> runs = new ConcurrentHashMap<>();

    private boolean failing;

    /** What a trial found. {@code version} is that of the CPU's settings; 0 for a file of its own. */
    public record Result(Instant time, String by, long version, List<Check> checks, boolean running) {}

    private record Run(Trial trial, Instant time, String by, long version) {
        Result result() {
            return new Result(time, by, version, trial.checks(), !trial.isOver());
        }
    }

    Commissioner(Sql sql, Diary diary) {
        this.sql = sql;
        this.diary = diary;
    }

    public synchronized void begin(Trial.Brief brief, Status status, String by) {
        Status.CpuStatus cpu = status.cpu(brief.cpu())
                .filter(one -> one.report().isPresent())
                .orElseThrow(() -> Refusal.conflict(brief.cpu() + " is not approved, or not online"));
        if (status.stage() != Status.Stage.IN_COMMAND || status.directives().isEmergency()) {
            throw Refusal.conflict("the controller is not in command, or an emergency stop is in force");
        }
        if (runs.containsKey(brief.cpu()) || runs.size() >= MOST_AT_ONCE) {
            throw Refusal.conflict(
                    "this CPU is being tested, or " + MOST_AT_ONCE + " others are. Wait for that to end.");
        }
        long version = brief.inForce().map(Inventory.InForce::version).orElse(0L);
        runs.put(
                brief.cpu(),
                new Run(
                        Trial.of(brief, cpu.cpu(), status.balance().site(), Trial.spareKw(status.balance())),
                        diary.clock().instant().truncatedTo(ChronoUnit.SECONDS),
                        by,
                        version));
    }

    public Map<Id, Probe> probes() {
        var probes = new HashMap<Id, Probe>();
        runs.forEach((cpu, run) -> probes.put(cpu, run.trial().probe()));
        return probes;
    }

    public void turn(Status status, Moment now) {
        runs.replaceAll((cpu, run) -> run.trial().isOver()
                ? run
                : new Run(
                        run.trial().after(status.cpu(cpu).flatMap(Status.CpuStatus::report), now),
                        run.time(),
                        run.by(),
                        run.version()));
    }

    /** Stores the results that are in, and may wait on the disk. Always called by the same thread. */
    public void file() {
        try {
            for (Map.Entry<Id, Run> entry : Map.copyOf(runs).entrySet()) {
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
                        sql
                                .query(
                                        "SELECT * FROM trials WHERE cpu = ? ORDER BY id DESC",
                                        Commissioner::result,
                                        cpu.text())
                                .stream())
                .toList();
    }

    private void store(Id cpu, Result result) throws IOException {
        String checks = result.checks().stream()
                .map(check -> String.join("\t", check.subject(), Spelling.word(check.verdict()), check.text()))
                .collect(Collectors.joining("\n"));
        sql.whole(() -> {
            sql.update(
                    "INSERT INTO trials VALUES (NULL, ?, ?, ?, ?, ?)",
                    cpu.text(),
                    result.time().toEpochMilli(),
                    result.by(),
                    result.version(),
                    checks);
            sql.update(
                    "DELETE FROM trials WHERE id IN (SELECT id FROM trials WHERE cpu = ? ORDER BY id DESC LIMIT -1 OFFSET ?)",
                    cpu.text(),
                    RESULTS_KEPT);
        });
        diary.note(result.by(), "commission " + cpu + ": " + Spelling.word(Check.worstOf(result.checks())));
    }

    private static Result result(ResultSet row) throws SQLException {
        List<Check> checks = row.getString("checks")
                .lines()
                .map(line -> line.split("\t", 3))
                .map(parts -> new Check(parts[0], Check.Verdict.valueOf(parts[1].toUpperCase(Locale.ROOT)), parts[2]))
                .toList();
        return new Result(
                Instant.ofEpochMilli(row.getLong("time_ms")),
                row.getString("who"),
                row.getLong("version"),
                checks,
                false);
    }
}
