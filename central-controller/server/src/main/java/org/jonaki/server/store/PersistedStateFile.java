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
import org.jonaki.control.alarm.AlarmCondition;
import org.jonaki.control.alarm.AlarmList;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.state.ImportAllowance;
import org.jonaki.control.state.PersistedState;
import org.jonaki.control.state.RunCounters;
import org.jonaki.control.time.TimeScale;
import org.jonaki.database.StoredText;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PlantTime;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the controller's state in the data folder, as JSON whose shape is these records'. */
public final class PersistedStateFile {
    private static final Logger LOG = LoggerFactory.getLogger(PersistedStateFile.class);
    private static final String NAME = "control.json";
    /** Format 1 had English sentences where this has coded texts. {@link StoredText} reads both. */
    private static final int FORMAT = 2;

    private static final int MAX_BYTES = 16 << 20;

    private static final ObjectMapper JSON = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .build();

    private final DurableFiles disk;
    private final TimeScale timeScale;

    private record Stored(
            int format,
            List<StoredOrder> directives,
            Map<String, Integer> openBreakers,
            Map<String, Integer> gensetFailures,
            List<String> relievedFeeders,
            List<StoredAlarm> alarms,
            Map<String, StoredRunHours> gensets,
            Map<String, StoredAllowance> imports,
            Map<String, Map<String, Long>> missedS) {}

    private record StoredOrder(
            OperatorAction action,
            String subject,
            @Nullable Double kw,
            @Nullable Long lengthMs,
            @Nullable String until,
            String given,
            String who,
            String why) {}

    private record StoredAlarm(
            String id,
            AlarmCondition.Severity severity,
            String text,
            String raised,
            boolean active,
            @Nullable String acknowledgedBy) {}

    private record StoredRunHours(long runS, long sinceServiceS, long idleS) {}

    private record StoredAllowance(
            String period, double importedKwh, double generatedKwh, boolean spent, double counterKwh) {}

    public PersistedStateFile(DurableFiles disk, TimeScale timeScale) {
        this.disk = disk;
        this.timeScale = timeScale;
    }

    /** Damage never keeps the controller from starting: with no stored state it closes nothing that it finds open. */
    public PersistedState load(Instant time, NetworkTime now) {
        Optional<String> text = disk.read(NAME, MAX_BYTES);
        if (text.isEmpty()) {
            return PersistedState.EMPTY;
        }
        try {
            JsonNode json = JSON.readTree(text.get());
            if (json.path("format").asInt() > FORMAT) {
                throw new BadInputException(disk.describe(NAME) + " is of format " + json.path("format")
                        + ", but this Jonaki reads up to " + FORMAT + ". Upgrade it.");
            }
            return toState(JSON.treeToValue(json, Stored.class), time, timeScale.plantTime(now));
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            return damaged(text.get(), time);
        }
    }

    public synchronized void save(PersistedState state, Instant time, NetworkTime now) throws IOException {
        PersistedState.SafetyState safety = state.safety();
        var stored = new Stored(
                FORMAT,
                safety.standingOrders().all().stream()
                        .map(order -> stored(order, time, timeScale.plantTime(now)))
                        .toList(),
                byText(safety.openBreakers(), trips -> trips),
                byText(safety.gensetFailures(), failures -> failures),
                safety.overloadedFeeders().stream().map(Id::text).sorted().toList(),
                safety.alarms().stream()
                        .map(one -> new StoredAlarm(
                                one.id(),
                                one.severity(),
                                StoredText.write(one.text()),
                                one.raised().toString(),
                                one.active(),
                                one.acknowledgedBy().orElse(null)))
                        .toList(),
                byText(
                        state.runHours(),
                        counters -> new StoredRunHours(
                                counters.run().toSeconds(),
                                counters.sinceService().toSeconds(),
                                counters.idle().toSeconds())),
                byText(
                        state.importAllowances(),
                        one -> new StoredAllowance(
                                one.period().toString(),
                                one.importedKwh(),
                                one.generatedKwh(),
                                one.spent(),
                                one.counterKwh())),
                byText(state.unservedS(), byCategory -> byText(byCategory, Math::round)));
        disk.replace(NAME, JSON.writeValueAsString(stored));
    }

    private PersistedState damaged(String text, Instant time) {
        LOG.error(
                "{} is damaged, and is kept as {}.damaged. Lock-outs and overrides must be given again",
                disk.describe(NAME),
                NAME);
        try {
            disk.replace(NAME + ".damaged", text);
        } catch (IOException e) {
            LOG.warn("{}.damaged: cannot be stored: {}", disk.describe(NAME), e.getMessage());
        }
        var alarm = new AlarmList.Entry(
                "memory-lost",
                AlarmCondition.Severity.CRITICAL,
                CodedText.of("alarm.memory-lost"),
                time,
                false,
                Optional.empty());
        var safety = new PersistedState.SafetyState(StandingOrders.NONE, Map.of(), Map.of(), Set.of(), List.of(alarm));
        return new PersistedState(safety, Map.of(), Map.of(), Map.of());
    }

    private static PersistedState toState(Stored stored, Instant time, PlantTime plantNow) {
        var safety = new PersistedState.SafetyState(
                new StandingOrders(stored.directives().stream()
                        .map(one -> toOrder(one, time, plantNow))
                        .toList()),
                byId(stored.openBreakers(), trips -> trips),
                byId(stored.gensetFailures(), failures -> failures),
                stored.relievedFeeders().stream().map(Id::new).collect(Collectors.toSet()),
                stored.alarms().stream()
                        .map(one -> new AlarmList.Entry(
                                requireNonNull(one.id()),
                                requireNonNull(one.severity()),
                                StoredText.read(one.text()),
                                Instant.parse(one.raised()),
                                one.active(),
                                Optional.ofNullable(one.acknowledgedBy())))
                        .toList());
        return new PersistedState(
                safety,
                byId(stored.missedS(), byCategory -> byId(byCategory, Long::doubleValue)),
                byId(
                        stored.gensets(),
                        counters -> new RunCounters(
                                Duration.ofSeconds(counters.runS()),
                                Duration.ofSeconds(counters.sinceServiceS()),
                                Duration.ofSeconds(counters.idleS()))),
                byId(
                        stored.imports(),
                        one -> new ImportAllowance(
                                LocalDate.parse(one.period()),
                                one.importedKwh(),
                                one.generatedKwh(),
                                one.spent(),
                                one.counterKwh())));
    }

    private static StoredOrder stored(StandingOrders.StandingOrder order, Instant time, PlantTime plantNow) {
        OperatorRequest request = order.request();
        return new StoredOrder(
                request.action(),
                request.subject(),
                request.kw().stream().boxed().findFirst().orElse(null),
                request.duration().map(Duration::toMillis).orElse(null),
                order.expiresAt()
                        .map(end -> time.plus(end.since(plantNow)).toString())
                        .orElse(null),
                order.givenAt().toString(),
                request.who(),
                request.why());
    }

    /** Whatever has become of the clock, an override has no more than its whole length left. */
    private static StandingOrders.StandingOrder toOrder(StoredOrder stored, Instant time, PlantTime plantNow) {
        Optional<Duration> length = Optional.ofNullable(stored.lengthMs()).map(Duration::ofMillis);
        Optional<PlantTime> ends = length.map(whole -> plantNow.plus(Collections.min(
                List.of(whole, Duration.between(time, Instant.parse(requireNonNull(stored.until())))))));
        var request = new OperatorRequest(
                requireNonNull(stored.action()),
                requireNonNull(stored.subject()),
                Stream.ofNullable(stored.kw()).mapToDouble(kw -> kw).findFirst(),
                length,
                requireNonNull(stored.who()),
                stored.why());
        return new StandingOrders.StandingOrder(request, Instant.parse(stored.given()), ends);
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
