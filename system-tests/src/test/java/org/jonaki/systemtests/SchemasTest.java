package org.jonaki.systemtests;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.PathType;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jonaki.agent.config.AgentFile;
import org.jonaki.model.site.SiteFile;
import org.jonaki.planner.Study;
import org.jonaki.simulator.scenario.EventKind;
import org.jonaki.simulator.scenario.ScenarioFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the schemas for editors to the readers, which list their keys when they meet one that they do not know. */
class SchemasTest {
    /** So far from every key that a reader lists them all, and does not guess at one. */
    private static final String UNKNOWN_KEY = "zzzzzzzzzzzz";

    private static final Pattern LISTED = Pattern.compile("Use one of: (.+?)(?: and (\\d+) more)?\\.$");
    private static final ObjectMapper YAML = new YAMLMapper();
    private static final Map<String, JsonSchema> SCHEMAS = new HashMap<>();
    private static final Map<Path, ObjectNode> EXAMPLES = new LinkedHashMap<>();

    /** The sections that no example has. A reader need only get as far as the last of each file. */
    private static final Map<String, String> RARE_SECTIONS = Map.of(
            "sites/rare.yaml",
            """
            {format: 1, name: Rare, timezone: UTC, dispatch: {}, control: {lease: 40s}, categories: [{id: all}],
             sources: [{id: engine, kind: genset, rated_kw: 9, tank: {capacity_l: 9},
                        chp: {track: thermal, heat_per_kwh: 1, heat_demand: [{hours: [06:00-10:00], kw: 9}]}},
                       {id: line, kind: grid, max_import_kw: 9, import_price: 1, import_cap: {share: 0.1}}],
             tariffs: [{id: home, price: 1, periods: [{hours: 18:00-22:00, price: 2}], prepaid: {grace: 0}}]}
            """,
            "agents/rare.yaml",
            """
            {format: 1, microgrid: demo, cpu: 7,
             meter: {profile: eastron-sdm630, serial: a, unit: 1},
             line_meter: {profile: eastron-sdm630, serial: a, unit: 2},
             sources: [{id: engine, kind: genset, profile: deep-sea-gencomm, serial: a, unit: 3, rated_kw: 9,
                        trim: {raise_hz: 1, lower_hz: 2, raise_v: 3, lower_v: 4, hz_per_s: 0.02, v_per_s: 0.5}}],
             breakers: [{id: north, kind: feeder, close: 5, open: 6, closed: 7, tripped: 8,
                         meter: {profile: eastron-sdm630, serial: a, unit: 4}}],
             contactor: {close: {pin: 9, safe: off}, feedback: 10, form: 11, sync_permit: 12,
                         trim: {raise_hz: 13, lower_hz: 14, raise_v: 15, lower_v: 16}},
             protection: {enter_service: {}, voltage_stages: [{below: 190}], over_frequency: {above: 54}}}
            """,
            "studies/rare-sizing.yaml",
            """
            {format: 1, study: sizing, name: Rare, timezone: UTC, load: {shapes: [{id: all, daily_kw: 1}]},
             sources: [{id: engine, kind: genset, rated_kw: 9, tank: {capacity_l: 9}, cost: {capital: 1}},
                       {id: line, kind: grid, max_import_kw: 9, import_price: 1, cost: {}, emissions: {}},
                       {id: stream, kind: hydro}]}
            """,
            "studies/rare-dispatch.yaml",
            """
            {format: 1, study: sizing, name: Rare, timezone: UTC, load: {shapes: [{id: all, daily_kw: 1}]},
             sources: [{id: line, kind: grid, max_import_kw: 9, import_price: 1}],
             dispatch: {cycle_charging_soc: {from: 0.4, to: 0.8, step: 0.2}}}
            """,
            "studies/rare-weather.yaml",
            """
            {format: 1, study: tilt, name: Rare, demand_kwh: 1, panels: {}, weather: {file: dhaka.csv}}
            """,
            "studies/rare-tilts.yaml",
            """
            {format: 1, study: tilt, name: Rare, demand_kwh: 1, tilt_deg: {from: 0, to: 9, step: 9},
             weather: {latitude: 22, longitude: 90, ghi_kwh_m2_day: 4}}
            """,
            "studies/rare-rates.yaml",
            """
            {format: 1, study: adoption, name: Rare, installations: 1, kwp: 1, rates: {from: 1, to: 2, step: 1}}
            """);

    @TempDir
    static Path folder;

    @BeforeAll
    static void load() throws IOException {
        var factory = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7);
        var config =
                SchemaValidatorsConfig.builder().pathType(PathType.JSON_POINTER).build();
        for (String kind : List.of("site", "agent", "scenario", "study")) {
            String uri = Path.of("schemas", kind + ".json").toUri().toString();
            SCHEMAS.put(kind, factory.getSchema(SchemaLocation.of(uri), config));
        }
        try (Stream<Path> files = Files.walk(Path.of("examples"))) {
            for (Path file : files.filter(one -> one.toString().endsWith(".yaml"))
                    .sorted()
                    .toList()) {
                Path copy = folder.resolve(Path.of("examples").relativize(file));
                Files.createDirectories(copy.getParent());
                EXAMPLES.put(Files.copy(file, copy), parse(Files.readString(file)));
            }
        }
    }

    @Test
    void everyExampleIsValid() {
        assertThat(EXAMPLES.values().stream().map(SchemasTest::kindOf)).containsAll(SCHEMAS.keySet());
        EXAMPLES.forEach(
                (file, tree) -> assertThat(schemaErrors(tree)).as("%s", file).isEmpty());
    }

    @Test
    void theStarterSiteIsValid() throws IOException {
        String starter = Files.readString(Path.of("cli/src/main/resources/org/jonaki/cli/starter.yaml"));

        assertThat(schemaErrors(parse(starter.formatted("kukri", "Kukri", "Asia/Dhaka"))))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sites/demo.yaml            | min_soc: 0.2      | minsoc: 0.2      | additionalProperties
            sites/demo.yaml            | min_soc: 0.2      | min_soc: 20      | maximum
            sites/demo.yaml            | kind: battery     | kind: batery     | enum
            agents/house.yaml          | pin: 17           | pin: 28          | maximum
            agents/power-house.yaml    | run: 30min        | run: 30 minutes  | pattern
            scenarios/genset-trip.yaml | battery_soc:      | batery_soc:      | additionalProperties
            scenarios/genset-trip.yaml | do: trip          | do: load         | required
            studies/multan.yaml        | price: 0.753      | price: -1        | minimum
            studies/multan.yaml        | air_c: [13, 16,   | air_c: [13,      | minItems
            """)
    void aMistakeGivesOneSchemaErrorAndTheReaderAgrees(String example, String right, String wrong, String rule)
            throws IOException {
        Path file = folder.resolve(example);
        ObjectNode mistaken = parse(Files.readString(file).replace(right, wrong));

        assertThat(schemaErrors(mistaken))
                .extracting(ValidationMessage::getType)
                .containsExactly(rule);
        assertThat(refusal(file, mistaken)).contains("changed.yaml:");
    }

    @Test
    void aBareFramingThatYamlTakesForANumberIsValid() throws IOException {
        String house = Files.readString(folder.resolve("agents/house.yaml"));
        ObjectNode even = parse(house.replace("baud: 9600", "framing: 8E1"));

        assertThat(even.at("/meter/framing").isNumber()).isTrue();
        assertThat(schemaErrors(even)).isEmpty();
    }

    @Test
    void aStudyMayLeaveAKeyToItsCases() throws IOException {
        ObjectNode study = parse("""
                {format: 1, study: adoption, name: Open, installations: 1, cases: [{id: small, set: {kwp: 1}}]}
                """);

        assertThat(Study.read(write(folder.resolve("open.yaml"), study)).name()).isEqualTo("Open");
        assertThat(schemaErrors(study)).isEmpty();
    }

    @Test
    void theEventsAreThoseOfTheSimulator() {
        assertThat(schema("scenario").at("/definitions/event/properties/do/enum"))
                .map(JsonNode::asText)
                .containsExactlyInAnyOrderElementsOf(EventKind.words());
    }

    @Test
    void everyKeyIsDescribed() {
        sections()
                .forEach((place, section) -> section.path("properties").properties().stream()
                        // A bare true or reference stands for a key that is described elsewhere.
                        .filter(key -> key.getValue().isObject())
                        .filter(key -> !key.getValue().path("$ref").asText().contains("/properties/"))
                        .forEach(key -> assertThat(
                                        key.getValue().path("description").asText())
                                .as("%s in %s", key.getKey(), place)
                                .isNotBlank()));
    }

    @Test
    void everySectionHasTheKeysThatItsReaderKnows() throws IOException {
        var files = new LinkedHashMap<>(EXAMPLES);
        files.remove(folder.resolve("benchmarks/ouessant.yaml")); // its series is not in the repository
        for (Map.Entry<String, String> rare : RARE_SECTIONS.entrySet()) {
            files.put(folder.resolve(rare.getKey()), parse(rare.getValue()));
        }
        Map<String, JsonNode> sections = sections();
        var compared = new HashSet<String>();
        var routes = new HashSet<String>();
        for (Map.Entry<Path, ObjectNode> file : files.entrySet()) {
            for (ValidationMessage error : errorsForUnknownKeys(file.getValue())) {
                String place = error.getSchemaLocation().toString().replaceAll(".*/(\\w+\\.json#.*)/\\w+", "$1");
                if (routes.add(place + error.getEvaluationPath())) {
                    ObjectNode changed = file.getValue().deepCopy();
                    changed.withObject(error.getInstanceLocation().toString()).put(UNKNOWN_KEY, 1);
                    assertSameKeys(place, requireNonNull(sections.get(place)), refusal(file.getKey(), changed));
                    compared.add(place);
                }
            }
        }
        assertThat(compared).as("sections that an example or RARE_SECTIONS has").containsAll(sections.keySet());
    }

    /** Puts an unknown key into every mapping, and checks that each gives an error unless the user chooses its keys. */
    private static Set<ValidationMessage> errorsForUnknownKeys(ObjectNode file) {
        ObjectNode changed = file.deepCopy();
        var mappings = new LinkedHashMap<String, JsonNode>();
        collectMappings("", changed, mappings);
        mappings.keySet().removeIf(pointer -> pointer.matches("/(devices|sensitivity|cases/\\d+/set)(/.*)?"));
        mappings.values().forEach(mapping -> ((ObjectNode) mapping).put(UNKNOWN_KEY, 1));
        Set<ValidationMessage> errors = schemaErrors(changed);
        assertThat(errors)
                .map(error -> error.getInstanceLocation().toString())
                .containsExactlyInAnyOrderElementsOf(mappings.keySet());
        return errors;
    }

    /** A reader names twenty keys at most, and counts the rest. */
    private static void assertSameKeys(String place, JsonNode section, String refusal) {
        Matcher listed = LISTED.matcher(refusal);
        assertThat(refusal.contains(UNKNOWN_KEY) && listed.find())
                .as("%s: %s", place, refusal)
                .isTrue();
        Set<String> named = Set.copyOf(List.of(listed.group(1).split(", ", -1)));
        int more = listed.group(2) == null ? 0 : Integer.parseInt(listed.group(2));
        var keys = new ArrayList<String>();
        section.path("properties").fieldNames().forEachRemaining(keys::add);
        assertThat(keys).as("%s: %s", place, refusal).containsAll(named).hasSize(named.size() + more);
    }

    /** The parts of the schemas that allow no other keys, by their address. */
    private static Map<String, JsonNode> sections() {
        var sections = new LinkedHashMap<String, JsonNode>();
        SCHEMAS.keySet().forEach(kind -> collectMappings(kind + ".json#", schema(kind), sections));
        sections.values().removeIf(part -> !part.path("additionalProperties").isBoolean());
        return sections;
    }

    private static void collectMappings(String pointer, JsonNode node, Map<String, JsonNode> found) {
        if (node.isObject()) {
            found.put(pointer, node);
            node.properties().forEach(key -> collectMappings(pointer + "/" + key.getKey(), key.getValue(), found));
        } else {
            for (int i = 0; i < node.size(); i++) {
                collectMappings(pointer + "/" + i, node.get(i), found);
            }
        }
    }

    /** What the reader says of this tree, when it stands beside that file. */
    private static String refusal(Path beside, ObjectNode tree) throws IOException {
        Path file = write(beside.resolveSibling("changed.yaml"), tree);
        Throwable refusal = catchThrowable(() -> {
            switch (kindOf(tree)) {
                case "study" -> Study.read(file);
                case "agent" -> AgentFile.read(file);
                case "scenario" -> ScenarioFile.read(file);
                default -> SiteFile.read(file);
            }
        });
        return refusal == null ? "accepted" : String.valueOf(refusal.getMessage());
    }

    private static String kindOf(JsonNode file) {
        if (file.has("study")) {
            return "study";
        }
        if (file.has("microgrid")) {
            return "agent";
        }
        return file.has("site") ? "scenario" : "site";
    }

    private static Set<ValidationMessage> schemaErrors(JsonNode file) {
        return requireNonNull(SCHEMAS.get(kindOf(file))).validate(file);
    }

    private static JsonNode schema(String kind) {
        return requireNonNull(SCHEMAS.get(kind)).getSchemaNode();
    }

    private static ObjectNode parse(String yaml) throws IOException {
        return (ObjectNode) YAML.readTree(yaml);
    }

    private static Path write(Path file, JsonNode tree) throws IOException {
        return Files.writeString(file, tree.toPrettyString());
    }
}
