package org.jonaki.server.history;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.control.snapshot.CpuStatus;
import org.jonaki.database.Database;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;

/** How long each CPU was without each load category in each month, through shedding or a dead line. */
public final class UnservedTimeStore {
    private static final Duration FLUSH_PERIOD = Duration.ofMinutes(15);

    /** A longer step means a stall or a change of the clock, and is not counted. */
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

    /** Assumes that the snapshot has held since the last call. May wait on the disk. */
    public synchronized void add(ControlSnapshot snapshot) throws IOException {
        Instant time = snapshot.time();
        Duration step = Duration.between(lastSample, time);
        lastSample = time;
        if (snapshot.isInCommand() && !step.isNegative() && step.compareTo(MAX_STEP) <= 0) {
            YearMonth month = YearMonth.from(snapshot.localTime());
            double stepS = (double) step.toMillis() / 1_000;
            for (CpuStatus status : snapshot.cpus()) {
                Cpu cpu = status.cpu();
                boolean dead = snapshot.power().blackout() || snapshot.isCutOff(cpu.feeder());
                Set<Id> shed = status.report().map(Report::shed).orElse(Set.of());
                for (Id category : cpu.categories()) {
                    if (dead || shed.contains(category)) {
                        pendingS.merge(new Key(month, cpu.id(), category), stepS, Double::sum);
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
        var rows = new ArrayList<List<Object>>();
        pendingS.forEach(
                (key, seconds) -> rows.add(List.of(key.month().toString(), key.cpu(), key.category(), seconds)));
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

    /** By CPU, then by category. A CPU that was always served is left out. */
    public synchronized Map<Id, Map<Id, Duration>> inMonth(YearMonth month) throws IOException {
        var seconds = new HashMap<>(pendingS);
        seconds.keySet().removeIf(key -> !key.month().equals(month));
        String sql = "SELECT cpu, category, seconds FROM shortfalls WHERE month = ?";
        Database.RowMapper<Key> readKey = row -> new Key(month, new Id(row.getString(1)), new Id(row.getString(2)));
        database.queryMap(sql, readKey, row -> row.getDouble(3), month.toString())
                .forEach((key, stored) -> seconds.merge(key, stored, Double::sum));
        var byCpu = new HashMap<Id, Map<Id, Duration>>();
        seconds.forEach((key, sum) -> byCpu.computeIfAbsent(key.cpu(), first -> new HashMap<>())
                .put(key.category(), Duration.ofSeconds(Math.round(sum))));
        return byCpu;
    }
}
