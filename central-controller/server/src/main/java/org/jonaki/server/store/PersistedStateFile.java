package org.jonaki.server.store;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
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
            .addModules(new Jdk8Module(), new JavaTimeModule())
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .build();

    private final DurableFiles disk;
    private final TimeScale timeScale;

    private record Stored(
            int format,
            List<StoredOrder> directives,
            Map<Id, Integer> openBreakers,
            Map<Id, Integer> gensetFailures,
            List<String> relievedFeeders,
            List<StoredAlarm> alarms,
            Map<Id, StoredCounters> gensets,
            Map<Id, ImportAllowance> imports,
            Map<Id, Map<Id, Long>> missedS) {}

    private record StoredOrder(
            OperatorAction action,
            String subject,
            OptionalDouble kw,
            Optional<Long> lengthMs,
            Optional<Instant> until,
            Instant given,
            String who,
            String why) {
        static StoredOrder of(StandingOrders.StandingOrder order, Instant time, PlantTime now) {
            OperatorRequest request = order.request();
            Optional<Long> lengthMs = request.duration().map(Duration::toMillis);
            Optional<Instant> until = order.expiresAt().map(end -> time.plus(end.since(now)));
            return new StoredOrder(
                    request.action(),
                    request.subject(),
                    request.kw(),
                    lengthMs,
                    until,
                    order.givenAt(),
                    request.who(),
                    request.why());
        }

        /** Whatever has become of the clock, an override has no more than its whole length left. */
        StandingOrders.StandingOrder toOrder(Instant time, PlantTime now) {
            Optional<Duration> length = lengthMs.map(Duration::ofMillis);
            Optional<PlantTime> end = length.map(whole ->
                    now.plus(Collections.min(List.of(whole, Duration.between(time, until.orElseThrow())))));
            return new StandingOrders.StandingOrder(
                    new OperatorRequest(action, subject, kw, length, who, why), given, end);
        }
    }

    private record StoredAlarm(
            String id,
            AlarmCondition.Severity severity,
            String text,
            Instant raised,
            boolean active,
            Optional<String> acknowledgedBy) {
        static StoredAlarm of(AlarmList.Entry one) {
            String text = StoredText.write(one.text());
            return new StoredAlarm(one.id(), one.severity(), text, one.raised(), one.active(), one.acknowledgedBy());
        }

        AlarmList.Entry toEntry() {
            return new AlarmList.Entry(id, severity, StoredText.read(text), raised, active, acknowledgedBy);
        }
    }

    private record StoredCounters(long runS, long sinceServiceS, long idleS) {
        static StoredCounters of(RunCounters one) {
            return new StoredCounters(
                    one.run().toSeconds(),
                    one.sinceService().toSeconds(),
                    one.idle().toSeconds());
        }

        RunCounters toCounters() {
            return new RunCounters(
                    Duration.ofSeconds(runS), Duration.ofSeconds(sinceServiceS), Duration.ofSeconds(idleS));
        }
    }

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
        PlantTime plantNow = timeScale.plantTime(now);
        var stored = new Stored(
                FORMAT,
                safety.standingOrders().all().stream()
                        .map(order -> StoredOrder.of(order, time, plantNow))
                        .toList(),
                safety.openBreakers(),
                safety.gensetFailures(),
                safety.overloadedFeeders().stream().map(Id::text).sorted().toList(),
                safety.alarms().stream().map(StoredAlarm::of).toList(),
                mapValues(state.runHours(), StoredCounters::of),
                state.importAllowances(),
                mapValues(state.unservedS(), byCategory -> mapValues(byCategory, Math::round)));
        disk.replace(NAME, JSON.writeValueAsString(stored));
    }

    private PersistedState damaged(String text, Instant time) {
        LOG.error(
                "{} is damaged, and is kept as {}.damaged. Lock-outs and overrides must be given again",
                disk.describe(NAME),
                NAME);
        disk.replaceIfPossible(NAME + ".damaged", text);
        CodedText lost = CodedText.of("alarm.memory-lost");
        var alarm = new AlarmList.Entry(
                "memory-lost", AlarmCondition.Severity.CRITICAL, lost, time, false, Optional.empty());
        var safety = new PersistedState.SafetyState(StandingOrders.NONE, Map.of(), Map.of(), Set.of(), List.of(alarm));
        return new PersistedState(safety, Map.of(), Map.of(), Map.of());
    }

    private static PersistedState toState(Stored stored, Instant time, PlantTime now) {
        var safety = new PersistedState.SafetyState(
                new StandingOrders(stored.directives().stream()
                        .map(one -> one.toOrder(time, now))
                        .toList()),
                Map.copyOf(stored.openBreakers()),
                Map.copyOf(stored.gensetFailures()),
                stored.relievedFeeders().stream().map(Id::new).collect(Collectors.toSet()),
                stored.alarms().stream().map(StoredAlarm::toEntry).toList());
        return new PersistedState(
                safety,
                mapValues(stored.missedS(), byCategory -> mapValues(byCategory, Long::doubleValue)),
                mapValues(stored.gensets(), StoredCounters::toCounters),
                Map.copyOf(stored.imports()));
    }

    private static <A, B> Map<Id, B> mapValues(Map<Id, A> map, Function<A, B> how) {
        return map.entrySet().stream().collect(Collectors.toMap(Map.Entry::getKey, one -> how.apply(one.getValue())));
    }
}
