package org.jonaki.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CodecTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Id GRID = new Id("char");
    private static final Id CPU = new Id("plant");
    private static final String REPORT_TOPIC = "jonaki/v1/char/cpu/plant/report";
    private static final String LEASE_TOPIC = "jonaki/v1/char/cpu/plant/lease";
    private static final String REPORT = """
            {"microgrid": "char", "cpu": "plant", "boot": "b1", "seq": 7, "following": {"epoch": 2, "seq": 40},
             "meter": {"power_w": 412.5, "voltage_v": {"stale": 229.5}, "frequency_hz": "unavailable"},
             "sources": [{"id": "battery", "state": "running", "readings": {"soc": 0.5}}],
             "served": ["fans", "lighting"], "shed": ["heavy"]}""";
    private static final String LEASE = """
            {"microgrid": "char", "cpu": "plant", "epoch": 2, "seq": 41, "answers": {"boot": "b1", "seq": 7},
             "valid_ms": 40000, "heartbeat_ms": 1000, "shed": ["heavy"],
             "orders": [{"source": "battery", "limit_w": -5000}, {"source": "diesel", "run": true}]}""";

    private static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");
    private static final String LOCAL = """
            "held": ["heavy"], "connection": "own_fault", "line": {"voltage_v": 229.5},
            "alarms": [{"code": "relay-stuck", "subject": "fans"}]}""";
    private static final String INTERVALS = """
            {"microgrid": "char", "cpu": "plant", "series": "s1", "items": [
             {"number": 9, "end_ms": 1772366400000, "length_ms": 900000, "import_wh": 1, "export_wh": 2,
              "generation_wh": 3, "use_wh": 4, "notes": ["unsure_time"]}]}""";

    private static Report withLocal(Report plain) {
        var local = new Report.Local(
                Optional.of(ConnectionState.OWN_FAULT),
                Readings.NONE.with(Quantity.VOLTAGE_V, 229.5),
                plain.shed(),
                Set.of(new Alarm(new Id("relay-stuck"), new Id("fans"))));
        return new Report(
                GRID,
                CPU,
                plain.ref(),
                plain.following(),
                plain.meter(),
                plain.sources(),
                plain.served(),
                plain.shed(),
                local);
    }

    @Test
    void theLargestBatchOfIntervalsFitsAMessage() {
        long most = (1L << 53) - 1;
        var longest = new Id("x".repeat(40));
        List<Interval> items = LongStream.rangeClosed(most + 1 - Intervals.MOST_ITEMS, most)
                .mapToObj(number -> new Interval(
                        number,
                        NOON,
                        ofMillis(most),
                        new Interval.Energy(most, most, most, most),
                        Set.of(Interval.Note.values())))
                .toList();

        assertThat(Codec.encode(new Intervals(longest, longest, longest, items)).length)
                .isLessThan(Codec.MAX_BYTES);
    }

    static Stream<Arguments> reportsAndLeases() {
        var meter = new Readings(Map.of(
                Quantity.POWER_W,
                new Reading.Valid(412.5),
                Quantity.VOLTAGE_V,
                new Reading.Stale(229.5),
                Quantity.FREQUENCY_HZ,
                Reading.Missing.UNAVAILABLE,
                Quantity.SOC,
                Reading.Missing.NOT_FITTED));
        var battery = new Report.Source(new Id("battery"), SourceState.RUNNING, Readings.NONE.with(Quantity.SOC, 0.5));
        var seen = new Report.Ref(new Id("b1"), 7);
        Set<Id> heavy = Set.of(new Id("heavy"));
        var report = new Report(
                GRID,
                CPU,
                seen,
                Optional.of(new Lease.Ref(2, 40)),
                meter,
                List.of(battery),
                Set.of(new Id("lighting"), new Id("fans")),
                heavy);
        List<Order> orders = List.of(new Order.Limit(battery.id(), -5000), new Order.Run(new Id("diesel"), true));
        var lease = new Lease(
                GRID, CPU, new Lease.Ref(2, 41), seen, new Lease.Terms(ofSeconds(40), ofSeconds(1), heavy, orders));
        return Stream.of(
                Arguments.of(REPORT_TOPIC, REPORT, report),
                Arguments.of(LEASE_TOPIC, LEASE, lease),
                Arguments.of(REPORT_TOPIC, REPORT.replace("[\"heavy\"]}", "[\"heavy\"], " + LOCAL), withLocal(report)),
                Arguments.of(
                        LEASE_TOPIC,
                        LEASE.replace("\"seq\": 41", "\"seq\": 41, \"energise\": true, \"time_ms\": 1772366400000"),
                        new Lease(
                                GRID,
                                CPU,
                                lease.ref(),
                                seen,
                                new Lease.Terms(ofSeconds(40), ofSeconds(1), heavy, orders, Lease.Stance.ENERGISE),
                                Optional.of(NOON))));
    }

    static Stream<Arguments> switching() {
        var north = new Id("north");
        var seen = new Report.Ref(new Id("b1"), 7);
        List<Order> orders =
                List.of(new Order.Trim(new Id("diesel"), -0.25, 2), new Order.Switch(north, Order.Move.PARK));
        var breaker = new Report.Breaker(north, BreakerState.TRIPPED, Readings.NONE.with(Quantity.VOLTAGE_V, 0.5));

        return Stream.of(
                Arguments.of(
                        LEASE_TOPIC,
                        """
                        {"microgrid": "char", "cpu": "plant", "epoch": 2, "seq": 41, "answers": {"boot": "b1", "seq": 7},
                         "valid_ms": 40000, "heartbeat_ms": 1000, "shed": [], "isolate": true,
                         "orders": [{"source": "diesel", "trim_hz": -0.25, "trim_v": 2.0}, {"source": "north", "move": "park"}]}""",
                        new Lease(
                                GRID,
                                CPU,
                                new Lease.Ref(2, 41),
                                seen,
                                new Lease.Terms(ofSeconds(40), ofSeconds(1), Set.of(), orders, Lease.Stance.ISOLATE))),
                Arguments.of(
                        REPORT_TOPIC,
                        """
                        {"microgrid": "char", "cpu": "plant", "boot": "b1", "seq": 7, "meter": {"soc": 0.5}, "sources": [], "served": [],
                         "shed": [], "breakers": [{"id": "north", "state": "tripped", "readings": {"voltage_v": 0.5}}]}""",
                        new Report(
                                GRID,
                                CPU,
                                seen,
                                Optional.empty(),
                                Readings.NONE.with(Quantity.SOC, 0.5),
                                List.of(),
                                Set.of(),
                                Set.of(),
                                new Report.Local(
                                        Optional.empty(), Readings.NONE, Set.of(), Set.of(), List.of(breaker)))));
    }

    static Stream<Arguments> betweenControllers() {
        var north = new Id("north");
        var stamp = new TieOffer.Stamp(new Id("r1"), -5);
        return Stream.of(
                Arguments.of(
                        "jonaki/v1/char/controller/r1/beacon",
                        """
                        {"microgrid": "char", "run": "r1", "epoch": 3, "claim": "starting", "hears": ["north"]}""",
                        new Beacon(GRID, stamp.run(), 3, Beacon.Claim.STARTING, Set.of(north))),
                Arguments.of(
                        "jonaki/v1/char/tie/north/offer",
                        """
                        {"microgrid": "char", "tie": "north", "stamp": {"run": "r1", "ms": -5}, "follows": true, "limit_w": 9,
                         "closed": false, "flow_w": -8, "need_w": 1, "room_w": 2, "surplus_w": 3, "aid_w": 4}""",
                        new TieOffer(
                                GRID,
                                north,
                                stamp,
                                Optional.empty(),
                                new TieOffer.Terms(true, false, 9, -8, new TieOffer.Position(1, 2, 3, 4)))));
    }

    static Stream<Arguments> meteringAndPresence() {
        return Stream.of(
                Arguments.of(
                        "jonaki/v1/char/cpu/plant/intervals",
                        INTERVALS,
                        new Intervals(
                                GRID,
                                CPU,
                                new Id("s1"),
                                List.of(new Interval(
                                        9,
                                        NOON,
                                        ofMinutes(15),
                                        new Interval.Energy(1, 2, 3, 4),
                                        Set.of(Interval.Note.UNSURE_TIME))))),
                Arguments.of(
                        "jonaki/v1/char/cpu/plant/receipt",
                        "{\"microgrid\": \"char\", \"cpu\": \"plant\", \"series\": \"s1\", \"through\": 9}",
                        new Receipt(GRID, CPU, new Id("s1"), 9)),
                Arguments.of(
                        "jonaki/v1/char/cpu/plant/presence",
                        "{\"microgrid\": \"char\", \"cpu\": \"plant\", \"online\": false}",
                        new Presence.OfCpu(GRID, CPU, false)),
                Arguments.of(
                        "jonaki/v1/char/controller/presence",
                        "{\"microgrid\": \"char\", \"online\": true}",
                        new Presence.OfController(GRID, true)));
    }

    @ParameterizedTest
    @MethodSource({"reportsAndLeases", "meteringAndPresence", "switching", "betweenControllers"})
    void speaksTheDocumentedWireFormat(String topic, String json, Message message) throws Exception {
        assertThat(Topics.of(message)).isEqualTo(topic);
        assertThat(JSON.readTree(Codec.encode(message))).isEqualTo(JSON.readTree(json));
        assertThat(decode(topic, json)).isEqualTo(message);
        assertThat(violations(topic, JSON.readTree(json))).isEmpty();
    }

    @ParameterizedTest
    @MethodSource({"reportsAndLeases", "meteringAndPresence", "switching", "betweenControllers"})
    void ignoresFieldsOfLaterVersions(String topic, String json, Message message) throws Exception {
        String later = json.replace("{", "{\"later\": [1, {\"x\": 2}], ");

        assertThat(decode(topic, later)).isEqualTo(message);
        assertThat(violations(topic, JSON.readTree(later))).isEmpty();
    }

    @ParameterizedTest
    @MethodSource({"reportsAndLeases", "meteringAndPresence", "switching", "betweenControllers"})
    void requiresTheSameFieldsAsItsSchema(String topic, String json) throws Exception {
        for (var field : JSON.readTree(json).properties()) {
            ObjectNode without = ((ObjectNode) JSON.readTree(json)).without(field.getKey());
            if (!violations(topic, without).isEmpty()) {
                assertThatThrownBy(() -> decode(topic, without.toString())).hasMessageContaining(field.getKey());
            } else {
                assertThat(field.getKey())
                        .isIn(
                                "following",
                                "cpu",
                                "held",
                                "connection",
                                "line",
                                "alarms",
                                "energise",
                                "time_ms",
                                "isolate",
                                "breakers");
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "cpu": "plant"    | "cpu": "clinic"      | belongs on jonaki/v1/char/cpu/clinic/lease
            "cpu": "plant"    | "cpu": "a/#"         | cpu: an id is
            "epoch": 2        | "epoch": -2          | epoch must be a whole number, 0 or more
            "epoch": 2        | "epoch": 1e30        | epoch must be a whole number
            "epoch": 2        | "epoch": 2, "epoch": 3 | not valid JSON
            "run": true       | "run": "false"       | run must be true or false
            "limit_w": -5000  | "limit_w": "5 kW"    | limit_w must be a whole number
            "valid_ms": 40000 | "valid_ms": 86400000 | validity <= 10 min
            """)
    void refusesALeaseThatIsWrong(String right, String wrong, String reason) {
        assertThatThrownBy(() -> decode(LEASE_TOPIC, LEASE.replace(right, wrong)))
                .isInstanceOf(BadMessageException.class)
                .hasMessageStartingWith(LEASE_TOPIC)
                .hasMessageContaining(reason);
    }

    @Test
    void refusesWhatIsEmptyTooLongOrTooDeep() {
        assertThatThrownBy(() -> decode(LEASE_TOPIC, "")).isInstanceOf(BadMessageException.class);
        assertThatThrownBy(() -> decode(LEASE_TOPIC, LEASE + " ".repeat(16_384)))
                .hasMessageContaining("limit");
        assertThatThrownBy(() -> decode(LEASE_TOPIC, "[".repeat(5_000))).hasMessageContaining("not valid JSON");
    }

    @Test
    void takesAnOddValueForUnavailableAndAnOddStateForUnknown() throws Exception {
        var report =
                (Report) decode(REPORT_TOPIC, REPORT.replace("412.5", "1e999").replace("running", "levitating"));

        assertThat(report.meter().get(Quantity.POWER_W)).isEqualTo(Reading.Missing.UNAVAILABLE);
        assertThat(report.sources().get(0).state()).isEqualTo(SourceState.UNKNOWN);
    }

    @Property(seed = "1", tries = 2_000)
    void aDamagedMessageIsReadOrRefusedButBreaksNothing(@ForAll @IntRange(max = 250) int place, @ForAll byte damage) {
        byte[] payload = REPORT.getBytes(UTF_8);
        payload[place] = damage;
        try {
            assertThat(Topics.of(Codec.decode(REPORT_TOPIC, payload))).isEqualTo(REPORT_TOPIC);
        } catch (BadMessageException e) {
            assertThat(e.getMessage()).hasLineCount(1);
        }
    }

    private static Message decode(String topic, String json) throws BadMessageException {
        return Codec.decode(topic, json.getBytes(UTF_8));
    }

    private static Set<ValidationMessage> violations(String topic, JsonNode json) {
        String schema = "classpath:org/jonaki/protocol/schema" + topic.substring(topic.lastIndexOf('/')) + ".json";
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(SchemaLocation.of(schema))
                .validate(json);
    }
}
