package org.jonaki.server.api;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.Hidden;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jonaki.control.alarm.AlarmCondition;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.history.HistoryMetric;
import org.jonaki.server.history.InfluxExporter;
import org.jonaki.server.history.MetricStore;
import org.jonaki.server.history.SeriesExport;
import org.jonaki.server.request.RequestValues;

/** The village's figures over time, and as they are now for Prometheus. docs/history.md describes them. */
@Controller
@ApiRoutes
@Secured(Access.VIEW)
record HistoryController(
        ControlAccess control, MetricStore history, CycleTimer cycleTimer, Optional<InfluxExporter> influx) {
    private static final int MAX_STEPS = 10_000;

    /** The means of one step. Beside time, it has the figures of docs/history.md that were known. */
    record HistoryItem(Instant time, @JsonAnyGetter @Hidden Map<String, OptionalDouble> figures) {
        static HistoryItem of(Map.Entry<Instant, Map<String, Double>> row) {
            var figures = new LinkedHashMap<String, OptionalDouble>();
            row.getValue().forEach((name, mean) -> figures.put(name, OptionalDouble.of(mean)));
            return new HistoryItem(row.getKey(), figures);
        }
    }

    /**
     * The village's figures over time, by default for the last day in quarters of an hour.
     *
     * @param step how long each mean is
     * @param from a date or a time
     * @param to the first moment that is left out
     */
    @Get("/api/v1/history")
    @ApiResponse(responseCode = "400", ref = "Error")
    ItemList<HistoryItem> history(
            @QueryValue @Schema(ref = "Step") Optional<String> step,
            @QueryValue Optional<String> from,
            @QueryValue Optional<String> to)
            throws IOException {
        var resolution = RequestValues.choice("step", step.orElse("quarter"), MetricStore.Resolution.values());
        Instant end = time("to", to, control.snapshot().time());
        Instant start = time("from", from, end.minus(Duration.ofDays(1)));
        if (Duration.between(start, end).dividedBy(resolution.length()) > MAX_STEPS) {
            throw RefusalException.malformed("api.too-many-steps", MAX_STEPS);
        }
        return ItemList.of(history.between(resolution, start, end).entrySet(), HistoryItem::of);
    }

    /**
     * The history as a series file, by default all of it, by the hour.
     *
     * @param step how long each mean is
     * @param from a date or a time
     * @param to the first moment that is left out
     */
    @Get(value = "/api/v1/history/series.csv", produces = "text/csv")
    @ApiResponse(responseCode = "400", ref = "Error")
    @ApiResponse(responseCode = "409", ref = "Error")
    String series(
            @QueryValue @Schema(ref = "Step") Optional<String> step,
            @QueryValue Optional<String> from,
            @QueryValue Optional<String> to)
            throws IOException {
        var resolution = RequestValues.choice("step", step.orElse("hour"), MetricStore.Resolution.values());
        Instant now = control.snapshot().time();
        return SeriesExport.toCsv(history, resolution, time("from", from, Instant.EPOCH), time("to", to, now));
    }

    /** The village's figures for Prometheus. */
    @Get(value = "/metrics", produces = "text/plain; version=0.0.4; charset=utf-8")
    String metrics() throws IOException {
        var registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        try {
            ControlSnapshot snapshot = control.snapshot();
            registry.config().commonTags("microgrid", snapshot.site().id().text());
            Duration age = PeriodicLoop.now().since(snapshot.takenAt());
            gauge(registry, "step_age_seconds", (double) age.toMillis() / 1_000);
            if (!snapshot.isStale(PeriodicLoop.now())) {
                addVillageGauges(registry, snapshot);
            }
            if (influx.isPresent()) {
                gauge(registry, "influx_batches_waiting", (double) influx.get().backlog());
            }
            new JvmMemoryMetrics().bindTo(registry);
            return registry.scrape() + cycleTimer.scrape();
        } finally {
            registry.close();
        }
    }

    private static void addVillageGauges(MeterRegistry registry, ControlSnapshot snapshot) {
        HistoryMetric.valuesIn(snapshot).forEach((metric, value) -> gauge(registry, metric.key(), value));
        gauge(registry, "in_command", snapshot.isInCommand() ? 1 : 0);
        gauge(registry, "cpus", snapshot.cpus().size());
        for (AlarmCondition.Severity severity : AlarmCondition.Severity.values()) {
            long active = snapshot.alarms().stream()
                    .filter(alarm -> alarm.active() && alarm.severity() == severity)
                    .count();
            gauge(registry, "alarms", (double) active, "severity", Spelling.word(severity));
        }
    }

    private static void gauge(MeterRegistry registry, String name, double value, String... tags) {
        Gauge.builder("jonaki_" + name, () -> value).tags(tags).register(registry);
    }

    private Instant time(String key, Optional<String> given, Instant byDefault) {
        String text = given.orElse("");
        ZoneId zone = control.snapshot().site().timezone();
        try {
            if (text.matches("\\d{4}-\\d\\d-\\d\\d")) {
                return LocalDate.parse(text).atStartOfDay(zone).toInstant();
            }
            return text.isEmpty() ? byDefault : Instant.parse(text.matches("\\d{4}-.*") ? text : "");
        } catch (DateTimeParseException e) {
            throw RefusalException.malformed("api.not-time", key);
        }
    }
}
