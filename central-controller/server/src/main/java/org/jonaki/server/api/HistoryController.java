package org.jonaki.server.api;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.alarm.AlarmCondition;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.form.Form;
import org.jonaki.server.history.HistoryMetric;
import org.jonaki.server.history.MetricStore;
import org.jonaki.server.history.SeriesExport;

/** The village's figures over time, and as they are now for Prometheus. docs/history.md describes them. */
@Controller
@ExecuteOn(TaskExecutors.BLOCKING)
final class HistoryController {
    private static final int MOST_STEPS = 10_000;

    private final WebDependencies village;

    HistoryController(WebDependencies village) {
        this.village = village;
    }

    @Get("/api/v1/history")
    @RequiresPermission(Permission.VIEW)
    String means(
            @QueryValue(defaultValue = "quarter") String step,
            @QueryValue(defaultValue = "") String from,
            @QueryValue(defaultValue = "") String to)
            throws IOException {
        MetricStore.Resolution chosen = step(step);
        Instant end = time("to", to, village.latest().time());
        Instant start = time("from", from, end.minus(Duration.ofDays(1)));
        if (Duration.between(start, end).dividedBy(chosen.length()) > MOST_STEPS) {
            throw RefusalException.malformed(
                    "that is more than " + MOST_STEPS + " steps. Choose a longer step or a shorter time.");
        }
        return Listings.items(
                List.copyOf(
                        village.records().means().between(chosen, start, end).entrySet()),
                (row, json) -> {
                    json.put("time", row.getKey().toString());
                    row.getValue().forEach((figure, mean) -> Listings.put(json, figure, OptionalDouble.of(mean)));
                });
    }

    @Get(value = "/api/v1/history/series.csv", produces = "text/csv")
    @RequiresPermission(Permission.VIEW)
    String series(
            @QueryValue(defaultValue = "hour") String step,
            @QueryValue(defaultValue = "") String from,
            @QueryValue(defaultValue = "") String to)
            throws IOException {
        return SeriesExport.toCsv(
                village.records().means(),
                step(step),
                time("from", from, Instant.EPOCH),
                time("to", to, village.latest().time()));
    }

    @Get(value = "/metrics", produces = "text/plain; version=0.0.4; charset=utf-8")
    @RequiresPermission(Permission.VIEW)
    String metrics() throws IOException {
        var registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        try {
            CycleSnapshot snapshot = village.latest();
            ControlStatus status = snapshot.status();
            registry.config()
                    .commonTags("microgrid", status.balance().site().id().text());
            gauge(
                    registry,
                    "step_age_seconds",
                    (double) PeriodicLoop.now().since(snapshot.taken()).toMillis() / 1_000,
                    Tags.empty());
            if (!snapshot.isStale(PeriodicLoop.now())) {
                village(status, registry);
            }
            if (village.records().influx().isPresent()) {
                gauge(
                        registry,
                        "influx_batches_waiting",
                        (double) village.records().influx().get().backlog(),
                        Tags.empty());
            }
            new JvmMemoryMetrics().bindTo(registry);
            return registry.scrape() + village.stepTimes().scrape();
        } finally {
            registry.close();
        }
    }

    private static void village(ControlStatus status, PrometheusMeterRegistry registry) {
        HistoryMetric.valuesIn(status.snapshot())
                .forEach((figure, value) -> gauge(registry, figure.key(), value, Tags.empty()));
        gauge(registry, "in_command", status.stage() == ControlStatus.Stage.IN_COMMAND ? 1 : 0, Tags.empty());
        gauge(registry, "cpus", status.cpus().size(), Tags.empty());
        for (AlarmCondition.Severity severity : AlarmCondition.Severity.values()) {
            gauge(
                    registry,
                    "alarms",
                    (double) status.alarms().stream()
                            .filter(alarm -> alarm.active() && alarm.severity() == severity)
                            .count(),
                    Tags.of("severity", Spelling.word(severity)));
        }
    }

    private static void gauge(PrometheusMeterRegistry registry, String name, double value, Tags tags) {
        Gauge.builder("jonaki_" + name, () -> value).tags(tags).register(registry);
    }

    private static MetricStore.Resolution step(String word) {
        return Stream.of(MetricStore.Resolution.values())
                .filter(step -> Spelling.word(step).equals(word))
                .findFirst()
                .orElseThrow(() -> Form.unknown(
                        "step",
                        word,
                        Stream.of(MetricStore.Resolution.values())
                                .map(Spelling::word)
                                .toList()));
    }

    private Instant time(String key, String text, Instant byDefault) {
        try {
            if (text.matches("\\d{4}-\\d\\d-\\d\\d")) {
                return LocalDate.parse(text)
                        .atStartOfDay(village.latest().localTime().getZone())
                        .toInstant();
            }
            return text.isEmpty() ? byDefault : Instant.parse(text.matches("\\d{4}-.*") ? text : "");
        } catch (DateTimeParseException e) {
            throw RefusalException.malformed(key + " must be such as 2027-01-31 or 2027-01-31T18:00:00Z");
        }
    }
}
