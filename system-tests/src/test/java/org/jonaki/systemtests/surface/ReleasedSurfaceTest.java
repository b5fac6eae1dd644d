package org.jonaki.systemtests.surface;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jonaki.cli.Jonaki;
import org.jonaki.cli.JonakiOnACpu;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.optimizer.Dispatcher;
import org.jonaki.optimizer.Foresight;
import org.jonaki.optimizer.Plan;
import org.jonaki.optimizer.Rules;
import org.jonaki.protocol.Codec;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Topics;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/**
 * Holds what docs/compatibility.md promises against recorded lists. A line may never leave a list.
 * {@code -Djonaki.recordSurface=true} adds the lines that are new, and removes none.
 */
class ReleasedSurfaceTest {
    private static final Path LISTS = Path.of("system-tests/src/test/resources/released-surface");

    @Test
    void javaSignatures() throws Exception {
        var types = new ArrayList<Class<?>>(List.of(Message.class, Codec.class, Topics.class));
        types.addAll(List.of(Dispatcher.class, Plan.class, Rules.class, Foresight.class, Site.class, Series.class));
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.jonaki.simulator.kit")
                .forEach(type -> types.add(type.reflect()));

        assertMatchesList("java.txt", JavaSurface.of(types, List.of(SiteFile.class.getMethod("read", Path.class))));
    }

    @Test
    void commandsAndOptions() throws IOException {
        SortedSet<String> lines = CommandSurface.of("jonaki", new CommandLine(Jonaki.class).getCommandSpec());
        lines.addAll(CommandSurface.of("on a CPU: jonaki", new CommandLine(JonakiOnACpu.class).getCommandSpec()));

        assertMatchesList("commands.txt", lines);
    }

    @Test
    void routesAndTheirKeys() throws IOException {
        JsonNode description = new YAMLMapper().readTree(getClass().getResource("/META-INF/swagger/openapi.yml"));

        assertMatchesList("routes.txt", RouteSurface.of(description));
    }

    @Test
    void keysOfFilesThatPeopleWrite() throws IOException {
        assertMatchesList("files.txt", schemaKeys(Path.of("schemas")));
    }

    @Test
    void keysOfMessages() throws IOException {
        assertMatchesList(
                "messages.txt", schemaKeys(Path.of("protocol/src/main/resources/org/jonaki/protocol/schema")));
    }

    private static SortedSet<String> schemaKeys(Path folder) throws IOException {
        var schemas = new HashMap<String, JsonNode>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                schemas.put(file.getFileName().toString(), new ObjectMapper().readTree(file.toFile()));
            }
        }
        var lines = new TreeSet<String>();
        schemas.forEach(
                (name, schema) -> lines.addAll(SchemaSurface.of(name.replace(".json", ""), schema, name, schemas)));
        return lines;
    }

    private static void assertMatchesList(String name, SortedSet<String> built) throws IOException {
        Path list = LISTS.resolve(name);
        var recorded = new TreeSet<>(Files.readAllLines(list));
        if (Boolean.getBoolean("jonaki.recordSurface")) {
            recorded.addAll(built);
            Files.write(list, recorded);
        }

        assertThat(recorded.stream().filter(line -> !built.contains(line)))
                .as("released, but missing from this build (%s)", list)
                .isEmpty();
        assertThat(built.stream().filter(line -> !recorded.contains(line)))
                .as("new and public: make it internal, or record it with -Djonaki.recordSurface=true")
                .isEmpty();
    }
}
