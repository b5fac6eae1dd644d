package org.jonaki.server.store;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.control.Notebook;
import org.jonaki.control.alarm.Alarms;
import org.jonaki.control.alarm.Cause;
import org.jonaki.control.exchange.Allowance;
import org.jonaki.control.fleet.Pace;
import org.jonaki.control.genset.Logbook;
import org.jonaki.control.operator.Action;
import org.jonaki.control.operator.Directives;
import org.jonaki.control.operator.Request;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the controller's notebook in the data folder, as JSON whose shape is these records'. */
public final class NotebookFile {
    private static final Logger LOG = LoggerFactory.getLogger(NotebookFile.class);
    private static final String NAME = "control.json";
    private static final int FORMAT = 1;
    private static final int MOST_BYTES = 16 << 20;

    private static final ObjectMapper JSON = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .build();

    private final Disk disk;
    private final Pace pace;

    private record Stored(
            int format,
            List<StoredDirective> directives,
            Map<String, Integer> openBreakers,
            Map<String, Integer> gensetFailures,
            List<String> relievedFeeders,
            List<StoredAlarm> alarms,
            Map<String, StoredPage> gensets,
            Map<String, StoredAllowance> imports,
            Map<String, Map<String, Long>> missedS) {}

    private record StoredDirective(
            Action action,
            String subject,
            @Nullable Double kw,
            @Nullable Long lengthMs,
            @Nullable String until,
            String given,
            String who,
            String why) {}

    private record StoredAlarm(
            String id,
            Cause.Severity severity,
            String text,
            String raised,
            boolean active,
            @Nullable String acknowledgedBy) {}

    private record StoredPage(long runS, long sinceServiceS, long idleS) {}

    private record StoredAllowance(
            String period, double importedKwh, double generatedKwh, boolean spent, double counterKwh) {}

    public NotebookFile(Disk disk, Pace pace) {
        this.disk = disk;
        this.pace = pace;
    }

    /** Damage never keeps the controller from starting: with a blank notebook it closes nothing that it finds open. */
    public Notebook load(Instant time, Moment now) {
        Optional<String> text = disk.read(NAME, MOST_BYTES);
        if (text.isEmpty()) {
            return Notebook.BLANK;
        }
        try {
            JsonNode json = JSON.readTree(text.get());
            if (json.path("format").asInt() > FORMAT) {
                throw new BadInputException(disk.describe(NAME) + " is of format " + json.path("format")
                        + ", but this Jonaki reads up to " + FORMAT + ". Upgrade it.");
            }
            return notebook(JSON.treeToValue(json, Stored.class), time, pace.plantTime(now));
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            return damaged(text.get(), time);
        }
    }

    public synchronized void save(Notebook notebook, Instant time, Moment now) throws IOException {
        Notebook.Vitals vitals = notebook.vitals();
        var stored = new Stored(
                FORMAT,
                vitals.directives().all().stream()
                        .map(directive -> stored(directive, time, pace.plantTime(now)))
                        .toList(),
                byText(vitals.openBreakers(), trips -> trips),
                byText(vitals.gensetFailures(), failures -> failures),
                vitals.relieved().stream().map(Id::text).sorted().toList(),
                vitals.alarms().stream()
                        .map(one -> new StoredAlarm(
                                one.id(),
                                one.severity(),
                                one.text(),
                                one.raised().toString(),
                                one.active(),
                                one.acknowledgedBy().orElse(null)))
                        .toList(),
                byText(
                        notebook.logbook(),
                        page -> new StoredPage(
                                page.run().toSeconds(),
                                page.sinceService().toSeconds(),
                                page.idle().toSeconds())),
                byText(
                        notebook.allowances(),
                        one -> new StoredAllowance(
                                one.period().toString(),
                                one.importedKwh(),
                                one.generatedKwh(),
                                one.spent(),
                                one.counterKwh())),
                byText(notebook.missedS(), byCategory -> byText(byCategory, Math::round)));
        disk.replace(NAME, JSON.writeValueAsString(stored));
    }

    private Notebook damaged(String text, Instant time) {
        LOG.error(
                "{} is damaged, and is kept as {}.damaged. Lock-outs and overrides must be given again",
                disk.describe(NAME),
                NAME);
        try {
            disk.replace(NAME + ".damaged", text);
        } catch (IOException e) {
            LOG.warn("{}.damaged: cannot be stored: {}", disk.describe(NAME), e.getMessage());
        }
        var alarm = new Alarms.Entry(
                "memory-lost",
                Cause.Severity.CRITICAL,
                "The lock-outs and overrides were lost. Give them again.",
                time,
                false,
                Optional.empty());
        return new Notebook(
                new Notebook.Vitals(Directives.NONE, Map.of(), Map.of(), Set.of(), List.of(alarm)),
                Map.of(),
                Map.of(),
                Map.of());
    }

    private static Notebook notebook(Stored stored, Instant time, Moment plantNow) {
        var vitals = new Notebook.Vitals(
                new Directives(stored.directives().stream()
                        .map(one -> directive(one, time, plantNow))
                        .toList()),
                byId(stored.openBreakers(), trips -> trips),
                byId(stored.gensetFailures(), failures -> failures),
                stored.relievedFeeders().stream().map(Id::new).collect(Collectors.toSet()),
                stored.alarms().stream()
                        .map(one -> new Alarms.Entry(
                                requireNonNull(one.id()),
                                requireNonNull(one.severity()),
                                one.text(),
                                Instant.parse(one.raised()),
                                one.active(),
                                Optional.ofNullable(one.acknowledgedBy())))
                        .toList());
        return new Notebook(
                vitals,
                byId(stored.missedS(), byCategory -> byId(byCategory, Long::doubleValue)),
                byId(
                        stored.gensets(),
                        page -> new Logbook.Page(
                                Duration.ofSeconds(page.runS()),
                                Duration.ofSeconds(page.sinceServiceS()),
                                Duration.ofSeconds(page.idleS()))),
                byId(
                        stored.imports(),
                        one -> new Allowance(
                                LocalDate.parse(one.period()),
                                one.importedKwh(),
                                one.generatedKwh(),
                                one.spent(),
                                one.counterKwh())));
    }

    private static StoredDirective stored(Directives.Directive directive, Instant time, Moment plantNow) {
        Request request = directive.request();
        return new StoredDirective(
                request.action(),
                request.subject(),
                request.kw().stream().boxed().findFirst().orElse(null),
                request.length().map(Duration::toMillis).orElse(null),
                directive
                        .ends()
                        .map(end -> time.plus(end.since(plantNow)).toString())
                        .orElse(null),
                directive.given().toString(),
                request.who(),
                request.why());
    }

    /** Whatever has become of the clock, an override has no more than its whole length left. */
    private static Directives.Directive directive(StoredDirective stored, Instant time, Moment plantNow) {
        Optional<Duration> length = Optional.ofNullable(stored.lengthMs()).map(Duration::ofMillis);
        Optional<Moment> ends = length.map(whole -> plantNow.plus(Collections.min(
                List.of(whole, Duration.between(time, Instant.parse(requireNonNull(stored.until())))))));
        var request = new Request(
                requireNonNull(stored.action()),
                requireNonNull(stored.subject()),
                Stream.ofNullable(stored.kw()).mapToDouble(kw -> kw).findFirst(),
                length,
                requireNonNull(stored.who()),
                stored.why());
        return new Directives.Directive(request, Instant.parse(stored.given()), ends);
    }

    private static <A, B> Map<String, B> byText(Map<Id, A> map, Function<A, B> value) {
        return map.entrySet().stream()
                .collect(Collectors.toMap(entry -> entry.getKey().text(), entry -> value.apply(entry.getValue())));
    }

    private static <A, B> Map<Id, B> byId(Map<String, A> map, Function<A, B> value) {
        return map.entrySet().stream()
                .collect(Collectors.toMap(entry -> new Id(entry.getKey()), entry -> value.apply(entry.getValue())));
    }
}
