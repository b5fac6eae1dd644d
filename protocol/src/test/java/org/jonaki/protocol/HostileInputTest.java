package org.jonaki.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SpecVersion;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever arrives, the codec gives a message that belongs on its topic or refuses in one short line. */
class HostileInputTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String CPU = "jonaki/v1/char/cpu/shop/";
    private static final String INVENTORY = """
            {"microgrid":"char","cpu":"shop","boot":"b1","devices":[\
            {"kind":"meter","profile":"pzem-016","serial":"/dev/ttyUSB0","baud":9600,"framing":"8N1","unit":1,"reads":"230.0 V"},\
            {"kind":"pv","profile":"sunspec","tcp":"10.0.0.9:502","unit":126,"reads":"800 W"}],\
            "in_force":{"version":3,"voltage_v":230.0,"frequency_hz":50.0,"limit_w":900.0},"refusal":{"version":4,"why":"no"}}""";
    private static final String SETTINGS = """
            {"microgrid":"char","cpu":"shop","boot":"b1","version":4,"text":"format: 1\\n",\
            "voltage_v":230.0,"frequency_hz":50.0,"categories":["fans"]}""";
    private static final List<String> VALUES = List.of(
            "null",
            "true",
            "-1",
            "0",
            "0.5",
            "1e999",
            "-1e308",
            "9007199254740993",
            "1" + "0".repeat(2_000),
            "\"\"",
            "\"a/#\"",
            "\"a\\nb\"",
            "\"" + "x".repeat(5_000) + "\"",
            "[]",
            "[null]",
            "[[1]]",
            "{}",
            "[".repeat(40) + "]".repeat(40));
    private static final List<Message> GOOD = good();

    @ParameterizedTest
    @MethodSource("good")
    void eachGoodMessageFitsItsSchema(Message message) throws Exception {
        String kind = Topics.of(message).replaceAll(".*/", "");
        var schema = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(SchemaLocation.of("classpath:org/jonaki/protocol/schema/" + kind + ".json"));

        assertThat(schema.validate(JSON.readTree(Codec.encode(message)))).isEmpty();
    }

    @Test
    void anInventoryIsWrittenAsItWasRead() throws Exception {
        assertThat(Codec.encode(Codec.decode(CPU + "inventory", INVENTORY.getBytes(UTF_8))))
                .asString(UTF_8)
                .isEqualTo(INVENTORY);
    }

    @Test
    void theLongestSettingsFitInAMessage() {
        var longest = new Id("x".repeat(40));
        Set<Id> categories = IntStream.range(10, 42)
                .mapToObj(n -> new Id(n + "x".repeat(38)))
                .collect(Collectors.toSet());

        assertThat(Codec.encode(new Settings(
                        longest,
                        longest,
                        longest,
                        Long.MAX_VALUE,
                        "\"".repeat(Settings.MAX_TEXT_BYTES),
                        new Settings.Village(230, 50, categories))))
                .hasSizeLessThanOrEqualTo(Codec.MAX_BYTES);
    }

    @Property(seed = "1", tries = 1_000)
    void anyBytes(@ForAll("messages") Message message, @ForAll @Size(max = 300) byte[] payload) {
        assertThatThrownBy(() -> Codec.decode(Topics.of(message), payload)).isInstanceOf(BadMessageException.class);
    }

    @Property(seed = "2", tries = 1_000)
    void aMessageCutShortIsRefused(@ForAll("messages") Message message, @ForAll @IntRange(max = 9_999) int place) {
        byte[] whole = Codec.encode(message);

        assertThatThrownBy(() -> Codec.decode(Topics.of(message), Arrays.copyOf(whole, place % whole.length)))
                .isInstanceOf(BadMessageException.class);
    }

    @Property(seed = "3", tries = 200)
    void aMessagePastTheLimitIsRefusedHoweverGoodItIs(
            @ForAll("messages") Message message, @ForAll @IntRange(min = 1, max = 1 << 20) int excess)
            throws Exception {
        String json = new String(Codec.encode(message), UTF_8);
        String atTheLimit = json + " ".repeat(16_384 - json.length());

        assertThat(Codec.decode(Topics.of(message), atTheLimit.getBytes(UTF_8))).isEqualTo(message);
        assertThatThrownBy(() -> Codec.decode(Topics.of(message), (atTheLimit + " ".repeat(excess)).getBytes(UTF_8)))
                .hasMessageContaining("limit of 16384 bytes");
    }

    @Property(seed = "4", tries = 200)
    void deepNestingIsRefusedEvenInAFieldThatIsIgnored(
            @ForAll("messages") Message message, @ForAll @IntRange(min = 8, max = 7_000) int depth) {
        String json = "{\"later\":" + "[".repeat(depth) + "]".repeat(depth) + ","
                + new String(Codec.encode(message), UTF_8).substring(1);

        assertThatThrownBy(() -> Codec.decode(Topics.of(message), json.getBytes(UTF_8)))
                .isInstanceOf(BadMessageException.class);
    }

    @Property(seed = "5", tries = 5_000)
    void aWrongValueAnywhereBreaksNothing(@ForAll("messages") Message message, @ForAll long chance) throws Exception {
        var random = new SplittableRandom(chance);
        JsonNode tree = JSON.readTree(Codec.encode(message));
        List<ObjectNode> objects =
                objectsIn(tree).filter(object -> !object.isEmpty()).toList();
        ObjectNode object = objects.get(random.nextInt(objects.size()));
        object.put(object.propertyStream().map(Map.Entry::getKey).toList().get(random.nextInt(object.size())), "HERE");
        String json = tree.toString().replace("\"HERE\"", VALUES.get(random.nextInt(VALUES.size())));

        try {
            assertThat(Topics.of(Codec.decode(Topics.of(message), json.getBytes(UTF_8))))
                    .isEqualTo(Topics.of(message));
        } catch (BadMessageException e) {
            assertThat(e.getMessage()).hasLineCount(1).hasSizeLessThan(300);
        }
    }

    @Provide
    Arbitrary<Message> messages() {
        return Arbitraries.of(GOOD);
    }

    private static Stream<ObjectNode> objectsIn(JsonNode node) {
        return Stream.concat(
                node instanceof ObjectNode object ? Stream.of(object) : Stream.empty(),
                node.valueStream().flatMap(HostileInputTest::objectsIn));
    }

    private static List<Message> good() {
        var grid = new Id("char");
        var shop = new Id("shop");
        var ref = new Report.Ref(new Id("b1"), 7);

        var terms = new Lease.Terms(
                Duration.ofSeconds(40),
                Duration.ofSeconds(10),
                Set.of(shop),
                List.of(new Order.Limit(shop, 5), new Order.Trim(shop, 0.1, 1), new Order.Run(grid, true)),
                Lease.Stance.USUAL,
                new Credit(true, Set.of(shop)));
        var batch = new Intervals(
                grid,
                shop,
                grid,
                List.of(new Interval(
                        1,
                        Instant.EPOCH,
                        Duration.ofMinutes(15),
                        new Interval.Energy(1, 2, 3, 4),
                        Set.of(Interval.Note.GLITCH),
                        List.of(new Interval.Line(shop, 5, 6)))));
        try {
            return List.of(
                    report(grid, shop, ref),
                    new Lease(grid, shop, new Lease.Ref(1, 2), ref, terms, Optional.of(Instant.EPOCH)),
                    batch,
                    batch.receipt().wanting(1),
                    new Presence.OfCpu(grid, shop, true),
                    new Beacon(grid, shop, 1, Beacon.Claim.COMMANDING, Set.of(grid)),
                    new TieOffer(
                            grid,
                            shop,
                            new TieOffer.Stamp(shop, 1),
                            Optional.empty(),
                            new TieOffer.Terms(true, true, 1, 2, new TieOffer.Position(1, 2, 3, 4))),
                    Codec.decode(CPU + "inventory", INVENTORY.getBytes(UTF_8)),
                    Codec.decode(CPU + "settings", SETTINGS.getBytes(UTF_8)));
        } catch (BadMessageException e) {
            throw new AssertionError(e);
        }
    }

    private static Report report(Id grid, Id shop, Report.Ref ref) {
        Readings readings = Readings.NONE.with(Quantity.POWER_W, 120).with(Quantity.SOC, Double.NaN);
        var local = new Report.Local(
                Optional.of(ConnectionState.CONNECTED),
                readings,
                Set.of(shop),
                Set.of(new Alarm(grid, shop)),
                List.of(new Report.Breaker(shop, BreakerState.CLOSED, readings)),
                Set.of(grid));
        return new Report(
                grid,
                shop,
                ref,
                Optional.of(new Lease.Ref(1, 2)),
                readings,
                List.of(new Report.Source(shop, SourceState.RUNNING, readings)),
                Set.of(grid),
                Set.of(shop),
                local);
    }
}
