package org.jonaki.server.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.jonaki.control.Status;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.link.RateLimit;
import org.jonaki.protocol.time.Loop;
import org.jonaki.server.books.Books;
import org.jonaki.server.books.Entry;
import org.jonaki.server.books.Meters;
import org.jonaki.server.store.AuditLog;
import org.jonaki.server.store.Format;
import org.jonaki.server.store.Sql;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Copies telemetry and events to InfluxDB. Every batch goes to disk first, and leaves it once InfluxDB has it. */
public final class Influx implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Influx.class);
    private static final Duration PERIOD = Duration.ofSeconds(2);
    private static final int BATCH = 5_000;
    private static final int MOST_IN_MEMORY = 100_000;
    private static final long MOST_BYTES = 512L << 20;
    private static final int BATCHES_A_TURN = 50;

    private final BlockingQueue<String> fresh = new ArrayBlockingQueue<>(MOST_IN_MEMORY);
    private final Map<Id, Report.Ref> written = new HashMap<>();
    private final Loop spooling = new Loop("influx spool", PERIOD, now -> spool());
    private final Loop sending = new Loop("influx", PERIOD, now -> send());
    private final RateLimit complaints = new RateLimit(1, Duration.ofHours(1));
    private final InfluxTarget target;
    private final InfluxWriter writer;
    private final Points points;
    private final Sql spool;
    private final Books books;
    private final AuditLog audit;
    private volatile boolean closing;
    private volatile boolean away;

    private interface Tail<T> {
        List<T> after(long id, int most) throws IOException;
    }

    public Influx(InfluxTarget target, Id microgrid, Path folder, Books books, AuditLog audit) {
        this.target = target;
        this.books = books;
        this.audit = audit;
        points = new Points(microgrid);
        spool = Sql.openAnyhow(folder, Format.INFLUX);
        writer = new InfluxWriter(target);
        spooling.start();
        sending.start();
    }

    /** Takes the village's figures, and each report that is new. Never waits. One thread calls it. */
    void observe(Instant time, Map<Figure, Double> figures, Status status) {
        var lines = new ArrayList<>(List.of(points.village(time, figures)));
        for (Status.CpuStatus cpu : status.cpus()) {
            cpu.report()
                    .filter(report -> !report.ref().equals(written.put(report.cpu(), report.ref())))
                    .ifPresent(report -> lines.addAll(points.report(time, cpu.cpu(), report)));
        }
        if (!lines.stream().allMatch(fresh::offer)) {
            complain("telemetry for InfluxDB is being dropped", "the disk does not keep up");
        }
    }

    /** How many batches wait on disk. */
    public long backlog() throws IOException {
        return spool.query("SELECT count(*) FROM batches", row -> row.getLong(1))
                .get(0);
    }

    @Override
    public void close() {
        closing = true;
        spooling.close();
        spool();
        sending.close();
        writer.close();
        spool.close();
    }

    private void spool() {
        try {
            while (!fresh.isEmpty()) {
                var lines = new ArrayList<String>();
                fresh.drainTo(lines, BATCH);
                store(lines, false);
            }
            // These are on disk already, and so can wait there.
            if (!away && backlog() < BATCHES_A_TURN) {
                copy("audit", audit::after, AuditLog.Entry::id, points::event);
                copy("intervals", books.meters()::rows, Meters.Row::id, points::interval);
                copy("ledger", books.ledger()::after, Entry::id, points::entry);
            }
            makeRoom();
        } catch (IOException e) {
            complain("telemetry for InfluxDB cannot be stored", e.getMessage());
        }
    }

    private <T> void copy(String name, Tail<T> tail, ToLongFunction<T> id, Function<T, String> line)
            throws IOException {
        List<T> rows = tail.after(
                spool.query("SELECT coalesce(max(id), 0) FROM cursors WHERE name = ?", row -> row.getLong(1), name)
                        .get(0),
                BATCH);
        if (!rows.isEmpty()) {
            spool.whole(() -> {
                store(rows.stream().map(line).toList(), true);
                spool.update(
                        "INSERT OR REPLACE INTO cursors VALUES (?, ?)",
                        name,
                        id.applyAsLong(rows.get(rows.size() - 1)));
            });
        }
    }

    private void store(List<String> lines, boolean precious) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zipped = new GZIPOutputStream(bytes)) {
            zipped.write(String.join("\n", lines).getBytes(UTF_8));
        }
        spool.update("INSERT INTO batches VALUES (NULL, ?, ?)", precious, bytes.toByteArray());
    }

    private void makeRoom() throws IOException {
        if (spool.query(
                                "SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size",
                                row -> row.getLong(1))
                        .get(0)
                > MOST_BYTES) {
            spool.update(
                    "DELETE FROM batches WHERE id IN (SELECT id FROM batches WHERE precious = 0 ORDER BY id LIMIT 100)");
            complain("the oldest telemetry for InfluxDB is being dropped", (MOST_BYTES >> 20) + " MB are waiting");
        }
    }

    private void send() {
        try {
            for (Map.Entry<Long, byte[]> batch : spool.query(
                    "SELECT id, lines FROM batches ORDER BY id LIMIT ?",
                    row -> Map.entry(row.getLong(1), row.getBytes(2)),
                    BATCHES_A_TURN)) {
                if (closing) {
                    return;
                }
                send(batch.getValue());
                spool.update("DELETE FROM batches WHERE id = ?", batch.getKey());
                sending.wake();
            }
        } catch (IOException e) {
            if (!away) {
                LOG.warn("InfluxDB at {} takes nothing, so telemetry waits on disk: {}", target, e.getMessage());
            }
            away = true;
        }
    }

    private void send(byte[] zipped) throws IOException {
        try (var lines = new GZIPInputStream(new ByteArrayInputStream(zipped))) {
            writer.write(new String(lines.readAllBytes(), UTF_8));
        } catch (InfluxWriter.Rejected | ZipException e) {
            complain("a batch for InfluxDB was passed over, in whole or in part", e.getMessage());
        }
        if (away) {
            LOG.info("InfluxDB takes telemetry again");
        }
        away = false;
    }

    private void complain(String what, @Nullable String why) {
        if (complaints.admits(what, Loop.now())) {
            LOG.warn("{}: {}", what, why);
        }
    }
}
