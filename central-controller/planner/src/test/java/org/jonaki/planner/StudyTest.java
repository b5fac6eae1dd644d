package org.jonaki.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.jonaki.input.BadInputException;
import org.jonaki.planner.report.StudyReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class StudyTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sandwip      | study: sizing      | study: sising        | 4  | Did you mean sizing?
            sandwip      | economics:         | economic:            | 33 | Did you mean economics?
            sandwip      | tilt_deg           | tilt_dge             | 39 | Did you mean tilt_deg?
            sandwip      | start_cost         | start_costs          | 56 | Did you mean start_cost?
            sandwip      | life_hours         | life_hour            | 57 | Did you mean life_hours?
            sandwip      | discount_rate: 0.1 | discount_rate: 10    | 33 | Did you mean 0.1?
            sandwip      | [4.4,              | [4,4,                | 30 | has 13 numbers, but needs 12
            sandwip      | latitude: 22.5     | latitude: -52.5      | 30 | Check the latitude's sign.
            sandwip      | to: 240, step: 10  | to: 240, step: 0.001 | 38 | more values than the limit of 10001
            sandwip      | kind: genset       | kind: battery        | 52 | only 1 of the kind battery
            khan-tilt    | array_kwp: [48     | array_kw: [48        | 13 | Did you mean array_kwp?
            khan-tilt    | 49, 50]            | -49, 50]             | 13 | array_kwp is -49
            eader-hybrid | sources.gas.shut   | sources.gaz.shut     | 36 | no entry with the id "gaz". Did you mean gas?
            basu-6-bus   | from: 5, to: 6     | from: 5, to: 4       | 15 | bus 6, which no line joins to bus 1
            som-contract | days: 122          | days: 22             | 10 | must make up a year
            """)
    void namesTheLineAndTheCause(String example, String was, String now, int line, String cause) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.yaml"),
                Files.readString(TestStudies.example(example)).replace(was, now.replace('~', '\n')));

        assertThatThrownBy(() -> Study.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("a.yaml:" + line + ": ", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sources.pv.rated_kw.step=0.1      | there are 2,401,000 designs, but the limit for this study is 2,000,000
            dispatch.strategy=predictive      | there are 12,500 designs, but the limit for this study is 400
            sensitivity={seed: &six [1, 2, 3, 4, 5, 6], connections: *six, economics.years: *six} | the limit of 200 runs
            """)
    void refusesTooMuchWorkBeforeBeginningIt(String change, String cause) {
        assertThatThrownBy(() -> TestStudies.read(TestStudies.example("sandwip"), "search.method=exhaustive", change))
                .hasMessageContaining(cause);
    }

    @Test
    void aNameStaysTextOnThePageAndAPathInASpreadsheet() throws IOException {
        Files.copy(TestStudies.example("basu-6-bus"), folder.resolve("=1+1.yaml"));
        Path study = Files.copy(TestStudies.example("basu-chp"), folder.resolve("study.yaml"));

        Map<String, String> files = TestStudies.read(
                        study,
                        "name=<script>alert(1)</script>",
                        "network==1+1.yaml",
                        "cases=~",
                        "rated_kw=70",
                        "sensitivity.network=[=1+1.yaml]")
                .run(done -> {})
                .files();

        assertThat(files.get("report.html"))
                .contains("&lt;script&gt;alert(1)", "<svg")
                .doesNotContain("<script", "http");
        assertThat(files.get("sensitivity.csv")).contains("\n'=1+1.yaml,70,70,70,");
    }

    static Stream<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("examples/studies"))) {
            return files.sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleHasAnAnswerThatEveryReportCanShow(Path example) throws IOException {
        boolean slow = Files.readString(example).matches("(?s).*(Sandwip|study: contract).*");
        StudyReport report = TestStudies.read(example, slow ? new String[] {"search.evaluations=5000"} : new String[0])
                .run(done -> {});

        assertThat(report.result().withinLimits()).isTrue();
        assertThat(report.text()).contains(report.result().verdict()).doesNotContain("NaN", "Infinity");
        assertThat(report.files().get("report.html"))
                .containsPattern("<path [^>]*d=\"M\\d")
                .doesNotContain("NaN");
    }
}
