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
import org.jonaki.billing.BillingDatabase;
import org.jonaki.billing.LedgerEntry;
import org.jonaki.billing.MeterIntervalStore;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.control.snapshot.CpuStatus;
import org.jonaki.database.Database;
import org.jonaki.database.DatabaseSchema;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.link.RateLimit;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.audit.SqliteAuditTrail;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Copies telemetry and events to InfluxDB. Each batch is spooled to disk first, and deleted once InfluxDB has it. */
public final class InfluxExporter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(InfluxExporter.class);
    private static final Duration PERIOD = Duration.ofSeconds(2);
    private static final int BATCH_LINES = 5_000;
    private static final int MAX_QUEUED_LINES = 100_000;
    private static final long MAX_SPOOL_BYTES = 512L << 20;
    private static final int BATCHES_PER_PASS = 50;

    private final BlockingQueue<String> queue = new ArrayBlockingQueue<>(MAX_QUEUED_LINES);
    private final Map<Id, Report.Ref> lastReports = new HashMap<>();
    private final PeriodicLoop spooling = new PeriodicLoop("influx spool", PERIOD, now -> spool());
    private final PeriodicLoop sending = new PeriodicLoop("influx", PERIOD, now -> send());
    private final RateLimit warnings = new RateLimit(1, Duration.ofHours(1));
    private final InfluxTarget target;
    private final InfluxWriter writer;
    private final InfluxPoints points;
    private final Database spool;
    private final BillingDatabase billing;
    private final SqliteAuditTrail audit;
    private volatile boolean closing;
    private volatile boolean unreachable;

    /** Reads the rows of a table that come after an id. */
    private interface Tail<T> {
        List<T> after(long id, int limit) throws IOException;
    }

    public InfluxExporter(
            InfluxTarget target, Id microgrid, Path folder, BillingDatabase billing, SqliteAuditTrail audit) {
        this.target = target;
        this.billing = billing;
        this.audit = audit;
        points = new InfluxPoints(microgrid);
        spool = Database.openOrRecover(folder, DatabaseSchema.INFLUX);
        writer = new InfluxWriter(target);
        spooling.start();
        sending.start();
    }

    /** Queues the village's metrics, and each report that is new. Never blocks. Called by one thread. */
    void observe(ControlSnapshot snapshot, Map<HistoryMetric, Double> values) {
        Instant time = snapshot.time();
        var lines = new ArrayList<>(List.of(points.village(time, values)));
        for (CpuStatus cpu : snapshot.cpus()) {
            cpu.report()
                    .filter(report -> !report.ref().equals(lastReports.put(report.cpu(), report.ref())))
                    .ifPresent(report -> lines.addAll(points.report(time, cpu.cpu(), report)));
        }
        if (!lines.stream().allMatch(queue::offer)) {
            warn("telemetry for InfluxDB is being dropped", "the disk does not keep up");
        }
    }

    /** How many batches wait on disk. */
    public long backlog() throws IOException {
        return spool.queryLong("SELECT count(*) FROM batches");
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
            while (!queue.isEmpty()) {
                var lines = new ArrayList<String>();
                queue.drainTo(lines, BATCH_LINES);
                store(lines, false);
            }
            // These rows are safe in the main database, so they are spooled only while InfluxDB keeps up.
            if (!unreachable && backlog() < BATCHES_PER_PASS) {
                spoolNewRows("audit", audit::after, SqliteAuditTrail.Row::id, points::event);
                spoolNewRows("intervals", billing.meters()::rows, MeterIntervalStore.Row::id, points::interval);
                spoolNewRows("ledger", billing.ledger()::after, LedgerEntry::id, points::entry);
            }
            trimSpool();
        } catch (IOException e) {
            warn("telemetry for InfluxDB cannot be stored", e.getMessage());
        }
    }

    private <T> void spoolNewRows(String name, Tail<T> tail, ToLongFunction<T> id, Function<T, String> line)
            throws IOException {
        long cursor = spool.queryLong("SELECT coalesce(max(id), 0) FROM cursors WHERE name = ?", name);
        List<T> rows = tail.after(cursor, BATCH_LINES);
        if (!rows.isEmpty()) {
            spool.inTransaction(() -> {
                store(rows.stream().map(line).toList(), true);
                long lastId = id.applyAsLong(rows.get(rows.size() - 1));
                spool.update("INSERT OR REPLACE INTO cursors VALUES (?, ?)", name, lastId);
            });
        }
    }

    private void store(List<String> lines, boolean mustKeep) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zipped = new GZIPOutputStream(bytes)) {
            zipped.write(String.join("\n", lines).getBytes(UTF_8));
        }
        spool.update("INSERT INTO batches VALUES (NULL, ?, ?)", mustKeep, bytes.toByteArray());
    }

    private void trimSpool() throws IOException {
        long usedBytes = spool.queryLong(
                "SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size");
        if (usedBytes > MAX_SPOOL_BYTES) {
            spool.update(
                    "DELETE FROM batches WHERE id IN (SELECT id FROM batches WHERE precious = 0 ORDER BY id LIMIT 100)");
            warn("the oldest telemetry for InfluxDB is being dropped", (MAX_SPOOL_BYTES >> 20) + " MB are waiting");
        }
    }

    private void send() {
        try {
            String oldest = "SELECT id, lines FROM batches ORDER BY id LIMIT " + BATCHES_PER_PASS;
            for (var batch : spool.queryMap(oldest, row -> row.getLong(1), row -> row.getBytes(2))
                    .entrySet()) {
                if (closing) {
                    return;
                }
                send(batch.getValue());
                spool.update("DELETE FROM batches WHERE id = ?", batch.getKey());
                sending.wake();
            }
        } catch (IOException e) {
            if (!unreachable) {
                LOG.warn("InfluxDB at {} takes nothing, so telemetry waits on disk: {}", target, e.getMessage());
            }
            unreachable = true;
        }
    }

    private void send(byte[] zipped) throws IOException {
        String passedOver = "a batch for InfluxDB was passed over, in whole or in part";
        try (var lines = new GZIPInputStream(new ByteArrayInputStream(zipped))) {
            writer.write(new String(lines.readAllBytes(), UTF_8)).ifPresent(reason -> warn(passedOver, reason));
        } catch (ZipException e) {
            warn(passedOver, e.getMessage());
        }
        if (unreachable) {
            LOG.info("InfluxDB takes telemetry again");
        }
        unreachable = false;
    }

    private void warn(String what, @Nullable String reason) {
        if (warnings.tryAcquire(what, PeriodicLoop.now())) {
            LOG.warn("{}: {}", what, reason);
        }
    }
}
