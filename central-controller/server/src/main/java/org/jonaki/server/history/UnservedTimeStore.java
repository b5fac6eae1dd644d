package org.jonaki.server.history;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jonaki.control.ControlStatus;
import org.jonaki.database.Database;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;

/** How long each CPU has gone without each category in each month, whether by shedding or by a dead line. */
public final class UnservedTimeStore {
    private static final Duration FLUSH_PERIOD = Duration.ofMinutes(15);

    /** A longer leap is a stall or a change of the clock, of which nothing is known. */
    private static final Duration MAX_STEP = Duration.ofMinutes(15);

    private static final int MONTHS_KEPT = 36;

    private final Database database;
    private final Map<Key, Double> pendingS = new HashMap<>();
    private Instant lastSample = Instant.EPOCH;
    private Instant lastFlush = Instant.EPOCH;

    private record Key(YearMonth month, Id cpu, Id category) {}

    public UnservedTimeStore(Database database) {
        this.database = database;
    }

    /** Takes the status to have held since the last call. It may wait on the disk. */
    public synchronized void add(Instant time, ControlStatus status) throws IOException {
        Duration step = Duration.between(lastSample, time);
        lastSample = time;
        if (status.stage() == ControlStatus.Stage.IN_COMMAND && !step.isNegative() && step.compareTo(MAX_STEP) <= 0) {
            YearMonth month = YearMonth.from(time.atZone(status.balance().site().timezone()));
            boolean dark = status.balance().isBlackout();
            for (ControlStatus.CpuStatus cpu : status.cpus()) {
                Collection<Id> off =
                        dark || status.balance().topology().isCutOff(cpu.cpu().feeder())
                                ? cpu.cpu().categories()
                                : cpu.report().map(Report::shed).orElse(Set.of());
                for (Id category : off) {
                    if (cpu.cpu().categories().contains(category)) {
                        pendingS.merge(
                                new Key(month, cpu.cpu().id(), category),
                                (double) step.toMillis() / 1_000,
                                Double::sum);
                    }
                }
            }
        }
        if (Duration.between(lastFlush, time).abs().compareTo(FLUSH_PERIOD) >= 0) {
            lastFlush = time;
            flush();
        }
    }

    /** What cannot be written is lost. */
    public synchronized void flush() throws IOException {
        List<List<Object>> rows = pendingS.entrySet().stream()
                .map(row -> List.<Object>of(
                        row.getKey().month().toString(),
                        row.getKey().cpu().text(),
                        row.getKey().category().text(),
                        row.getValue()))
                .toList();
        pendingS.clear();
        if (!rows.isEmpty()) {
            database.inTransaction(() -> {
                database.updateEach(
                        "INSERT INTO shortfalls VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET seconds = seconds + excluded.seconds",
                        rows);
                database.update(
                        "DELETE FROM shortfalls WHERE month <= (SELECT DISTINCT month FROM shortfalls ORDER BY month DESC LIMIT 1 OFFSET ?)",
                        MONTHS_KEPT);
            });
        }
    }

    /** By CPU and then by category. One that has lacked nothing is left out. */
    public synchronized Map<Id, Map<Id, Duration>> inMonth(YearMonth month) throws IOException {
        var seconds = new HashMap<>(pendingS);
        seconds.keySet().removeIf(key -> !key.month().equals(month));
        database.query(
                        "SELECT cpu, category, seconds FROM shortfalls WHERE month = ?",
                        row -> Map.entry(
                                new Key(month, new Id(row.getString(1)), new Id(row.getString(2))), row.getDouble(3)),
                        month.toString())
                .forEach(row -> seconds.merge(row.getKey(), row.getValue(), Double::sum));
        var byCpu = new HashMap<Id, Map<Id, Duration>>();
        seconds.forEach((key, sum) -> byCpu.computeIfAbsent(key.cpu(), first -> new HashMap<>())
                .put(key.category(), Duration.ofSeconds(Math.round(sum))));
        return byCpu;
    }
}
