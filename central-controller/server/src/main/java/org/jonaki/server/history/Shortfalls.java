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
import org.jonaki.control.Status;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;
import org.jonaki.server.store.Sql;

/** How long each CPU has gone without each category in each month, whether by shedding or by a dead line. */
public final class Shortfalls {
    private static final Duration WRITE_EVERY = Duration.ofMinutes(15);

    /** A longer leap is a stall or a change of the clock, of which nothing is known. */
    private static final Duration LONGEST_STEP = Duration.ofMinutes(15);

    private static final int MONTHS_KEPT = 36;

    private final Sql sql;
    private final Map<Place, Double> inHandS = new HashMap<>();
    private Instant counted = Instant.EPOCH;
    private Instant written = Instant.EPOCH;

    private record Place(YearMonth month, Id cpu, Id category) {}

    public Shortfalls(Sql sql) {
        this.sql = sql;
    }

    /** Takes the status to have held since the last call. It may wait on the disk. */
    public synchronized void add(Instant time, Status status) throws IOException {
        Duration step = Duration.between(counted, time);
        counted = time;
        if (status.stage() == Status.Stage.IN_COMMAND && !step.isNegative() && step.compareTo(LONGEST_STEP) <= 0) {
            YearMonth month = YearMonth.from(time.atZone(status.balance().site().timezone()));
            boolean dark = status.balance().isBlackout();
            for (Status.CpuStatus cpu : status.cpus()) {
                Collection<Id> off =
                        dark || status.balance().layout().isCutOff(cpu.cpu().feeder())
                                ? cpu.cpu().categories()
                                : cpu.report().map(Report::shed).orElse(Set.of());
                for (Id category : off) {
                    if (cpu.cpu().categories().contains(category)) {
                        inHandS.merge(
                                new Place(month, cpu.cpu().id(), category),
                                (double) step.toMillis() / 1_000,
                                Double::sum);
                    }
                }
            }
        }
        if (Duration.between(written, time).abs().compareTo(WRITE_EVERY) >= 0) {
            written = time;
            flush();
        }
    }

    /** What cannot be written is lost. */
    public synchronized void flush() throws IOException {
        List<List<Object>> rows = inHandS.entrySet().stream()
                .map(row -> List.<Object>of(
                        row.getKey().month().toString(),
                        row.getKey().cpu().text(),
                        row.getKey().category().text(),
                        row.getValue()))
                .toList();
        inHandS.clear();
        if (!rows.isEmpty()) {
            sql.whole(() -> {
                sql.updateEach(
                        "INSERT INTO shortfalls VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET seconds = seconds + excluded.seconds",
                        rows);
                sql.update(
                        "DELETE FROM shortfalls WHERE month <= (SELECT DISTINCT month FROM shortfalls ORDER BY month DESC LIMIT 1 OFFSET ?)",
                        MONTHS_KEPT);
            });
        }
    }

    /** By CPU and then by category. One that has lacked nothing is left out. */
    public synchronized Map<Id, Map<Id, Duration>> in(YearMonth month) throws IOException {
        var seconds = new HashMap<>(inHandS);
        seconds.keySet().removeIf(place -> !place.month().equals(month));
        sql.query(
                        "SELECT cpu, category, seconds FROM shortfalls WHERE month = ?",
                        row -> Map.entry(
                                new Place(month, new Id(row.getString(1)), new Id(row.getString(2))), row.getDouble(3)),
                        month.toString())
                .forEach(row -> seconds.merge(row.getKey(), row.getValue(), Double::sum));
        var byCpu = new HashMap<Id, Map<Id, Duration>>();
        seconds.forEach((place, sum) -> byCpu.computeIfAbsent(place.cpu(), first -> new HashMap<>())
                .put(place.category(), Duration.ofSeconds(Math.round(sum))));
        return byCpu;
    }
}
