package org.jonaki.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jonaki.cli.Run.jonaki;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jonaki.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanCommandTest {
    private static final String SANDWIP = "examples/studies/sandwip.yaml";

    private static final String DAY = """
            format: 1
            name: A day of the monsoon
            site: site.yaml
            series: series.csv
            start: 2025-07-10T12:00
            duration: 24h
            step: 1min
            expect:
              - {always: blackouts, at_most: 0}
              - {always: served.lighting, at_least: 1}
              - {sometime: load_kw, at_least: 35}
              - {sometime: pv_kw, at_least: 10}
            """;

    @TempDir
    private Path folder;

    @Test
    void aStudyBecomesASiteThatTheSimulatorRunsAndWhoseBacktestIsTheStudysOwnYear() throws IOException {
        JsonNode plan = jonaki(
                        "plan",
                        SANDWIP,
                        "--set",
                        "search.evaluations=500",
                        "--set",
                        "connections=12",
                        "--out",
                        folder,
                        "--json")
                .json();
        Path scenario = Files.writeString(folder.resolve("day.yaml"), DAY);
        String strategy = plan.get("strategy").asText().split(" ")[0];

        assertThat(jonaki("sim", "run", scenario, "--out", folder.resolve("run"), "--json")
                        .json()
                        .get("passed")
                        .asBoolean())
                .isTrue();
        assertThat(jonaki("check", folder.resolve("site.yaml"), "--json")
                        .json()
                        .get("pv_kw")
                        .asDouble())
                .isEqualTo(plan.get("pv_kw").asDouble());
        assertThat(jonaki(
                                "backtest",
                                folder.resolve("site.yaml"),
                                "--series",
                                folder.resolve("series.csv"),
                                "--strategy",
                                strategy,
                                "--json")
                        .json()
                        .get("fuel_l")
                        .asDouble())
                .isPositive()
                .isCloseTo(plan.get("fuel_l").asDouble(), withinPercentage(1e-4));
        assertThat(folder.resolve("designs.csv"))
                .content()
                .startsWith("pv_kw,battery_kwh,converter_kw,diesel_kw,strategy,");
    }

    @Test
    void aStudyWithNoDesignWithinItsLimitsIsExitCodeOneAndHandsNothingOver() {
        Run run = jonaki("plan", "examples/studies/multan.yaml", "--set", "limits.max_capital=1", "--out", folder);

        assertThat(run.exitCode()).isOne();
        assertThat(run.out()).contains("The nearest breaks max_capital");
        assertThat(folder.resolve("report.html")).exists();
        assertThat(folder.resolve("site.yaml")).doesNotExist();
    }

    @Test
    void writesOverNothingUnlessToldAndNeverOverAnInput() throws IOException {
        Path study = Files.copy(Path.of("examples/studies/multan.yaml"), folder.resolve("site.yaml"));

        jonaki("plan", study, "--out", folder).assertRefused("--overwrite");
        assertThat(jonaki("plan", study, "--out", folder, "--overwrite").err()).contains("this is an input");
        assertThat(study).hasSameTextualContentAs(Path.of("examples/studies/multan.yaml"));
    }

    @Test
    void saysWhatWouldOtherwisePassForAnAnswer() throws IOException {
        Path study = Files.writeString(folder.resolve("study.yaml"), """
        format: 1
        study: sizing
        name: Char
        currency: BDT
        timezone: Asia/Dhaka
        series: %s
        weather: %s
        economics: {years: 20, discount_rate: 0.08}
        sources:
          - {id: diesel, kind: genset, rated_kw: 5, cost: {capital: 30000}}
        """.formatted(
                        Needs.shared("data/el-espino-2016.csv"), Needs.shared("data/weather/723170TYA.CSV")));
        Files.writeString(folder.resolve("site.yaml"), "of an earlier run");
        jonaki("plan", study).assertRefused("study.yaml:10", "fuel.price is missing");

        Run run = jonaki("plan", study, "--set", "sources.diesel.fuel={price: 110}", "--out", folder, "--overwrite");

        assertThat(run.out().replaceAll("\\s+", " "))
                .contains("far from the time zone Asia/Dhaka", "of the demand unserved");
        assertThat(run.err()).contains("site.yaml was there before");
    }

    @Test
    void aFaultInAChangeNamesTheOption() {
        jonaki("plan", SANDWIP, "--set", "sources.diesel.fuel.price=dear")
                .assertRefused("--set sources.diesel.fuel.price", "must be a plain number");
    }

    @Test
    void seriesShowsWeatherAndFillsALoggersGaps() throws IOException {
        Path logger = Files.writeString(
                folder.resolve("log.csv"),
                "Date;Time;Power (W)\n31.01.2025;10:00;1000\n31.01.2025;11:00;2000\n31.01.2025;13:00;4000\n");
        Path clean = folder.resolve("clean.csv");

        jonaki("series", "show", logger).assertRefused("log.csv:4:", "jonaki series fill");
        assertThat(jonaki("series", "fill", logger, "--out", clean, "--json")
                        .json()
                        .get("filled_rows")
                        .asInt())
                .isOne();
        assertThat(jonaki("series", "show", clean, "--json")
                        .json()
                        .get("load_kwh")
                        .asDouble())
                .isEqualTo(10);
        JsonNode weather = jonaki("series", "show", Needs.shared("data/weather/723170TYA.CSV"), "--json")
                .json();
        assertThat(List.of(
                        weather.get("rows").asDouble(),
                        weather.get("latitude").asDouble(),
                        weather.get("ghi_kwh_m2").asDouble()))
                .containsExactly(8760.0, 36.1, 1566.203);
    }
}
