package org.jonaki.server.history;

import com.influxdb.client.domain.WritePrecision;
import com.influxdb.client.write.Point;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jonaki.billing.LedgerEntry;
import org.jonaki.billing.MeterIntervalStore;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.server.audit.AuditTrail;
import org.jonaki.server.audit.SqliteAuditTrail;

/** Formats telemetry and events in InfluxDB's line protocol. docs/history.md lists the measurements. */
record InfluxPoints(Id microgrid) {
    String village(Instant time, Map<HistoryMetric, Double> values) {
        Point point = point("village", time);
        values.forEach((metric, value) -> point.addField(metric.key(), value));
        return point.toLineProtocol();
    }

    /** Only the sources and breakers that are this CPU's, so that it cannot write in another's name. */
    List<String> report(Instant time, Cpu cpu, Report report) {
        var points = new ArrayList<>(List.of(withReadings(report.meter(), point("cpu", time))
                .addTag("name", tag(cpu.name()))
                .addField("shed", report.shed().size())));
        report.sources().stream()
                .filter(source -> cpu.sources().contains(source.id()))
                .forEach(source -> points.add(withReadings(source.readings(), point("source", time))
                        .addTag("source", source.id().text())
                        .addField("state", Spelling.word(source.state()))));
        report.local().breakers().stream()
                .filter(breaker ->
                        cpu.breakers().contains(breaker.id()) || cpu.sources().contains(breaker.id()))
                .forEach(breaker -> points.add(withReadings(breaker.readings(), point("breaker", time))
                        .addTag("breaker", breaker.id().text())
                        .addField("state", Spelling.word(breaker.state()))));
        return points.stream()
                .map(point -> point.addTag("cpu", cpu.id().text()).toLineProtocol())
                .toList();
    }

    String event(SqliteAuditTrail.Row entry) {
        AuditTrail.Event event = entry.event();
        return point("event", uniqueTime(event.time(), entry.id()))
                .addTag("by", tag(event.who()))
                .addField("what", event.what().english())
                .addField("why", event.why().english())
                .toLineProtocol();
    }

    String interval(MeterIntervalStore.Row row) {
        Interval interval = row.timed().interval();
        Interval.Energy energy = interval.energy();
        return point("interval", uniqueTime(row.timed().to(), interval.number()))
                .addTag("meter", row.meter())
                .addField("import_wh", energy.importWh())
                .addField("export_wh", energy.exportWh())
                .addField("generation_wh", energy.generationWh())
                .addField("use_wh", energy.useWh())
                .addField("notes", String.join(" ", MeterIntervalStore.notesOf(row.timed())))
                .toLineProtocol();
    }

    String entry(LedgerEntry entry) {
        return point("ledger", uniqueTime(entry.time(), entry.id()))
                .addTag("account", entry.account().text())
                .addTag("book", Spelling.word(entry.book()))
                .addField("line", entry.line())
                .addField("wh", entry.wh())
                .addField("minor", entry.amountMinor())
                .toLineProtocol();
    }

    private Point point(String measurement, Instant time) {
        return Point.measurement(measurement)
                .addTag("microgrid", microgrid.text())
                .time(time, WritePrecision.NS);
    }

    private static Point withReadings(Readings readings, Point point) {
        for (Quantity quantity : Quantity.values()) {
            readings.valid(quantity)
                    .ifPresent(value -> point.addField(quantity.name().toLowerCase(Locale.ROOT), value));
        }
        return point;
    }

    /** InfluxDB keeps one of two points with the same time, so the id goes into the nanoseconds. A point sent twice stays one. */
    private static Instant uniqueTime(Instant time, long id) {
        return time.truncatedTo(ChronoUnit.MILLIS).plusNanos(id % 1_000_000);
    }

    /** Line protocol has no sure way to write a backslash in a tag. */
    private static String tag(String text) {
        return text.replace('\\', '/');
    }
}
