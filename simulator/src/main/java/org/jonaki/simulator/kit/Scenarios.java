package org.jonaki.simulator.kit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jonaki.simulator.scenario.ScenarioFile;
import org.jonaki.simulator.scenario.ScenarioResult;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;

/** Scenario files as JUnit 5 tests. */
public final class Scenarios {
    private Scenarios() {}

    /** For a {@code @TestFactory}: a test for each {@code *.yaml} in a folder, run in virtual time. */
    public static List<DynamicTest> in(String folder) throws IOException {
        try (Stream<Path> files = Files.list(Path.of(folder))) {
            List<DynamicTest> tests = files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .map(file ->
                            DynamicTest.dynamicTest(String.valueOf(file.getFileName()), file.toUri(), () -> run(file)))
                    .toList();
            Assertions.assertFalse(tests.isEmpty(), folder + " holds no *.yaml");
            return tests;
        }
    }

    private static void run(Path file) {
        ScenarioResult result = ScenarioFile.read(file).run(false, share -> {});
        Assertions.assertTrue(result.passed(), () -> file + ": " + String.join("; ", result.failures()));
    }
}
