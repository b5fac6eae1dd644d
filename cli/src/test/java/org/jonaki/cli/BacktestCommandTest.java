package org.jonaki.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jonaki.cli.Run.jonaki;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BacktestCommandTest {
    private static final String SITE = """
            format: 1
            name: Test
            timezone: Europe/Paris
            currency: EUR
            dispatch: {reserve: 0}
            sources:
              - {id: roof, kind: pv, rated_kw: 10}
              - {id: bank, kind: battery, capacity_kwh: 20, max_charge_kw: 2, max_discharge_kw: 10, discharge_efficiency: 1}
              - {id: diesel, kind: genset, rated_kw: 20, start_cost: 3, fuel: {price: 2, idle_per_rated_kwh: 0.1, per_kwh: 0.25}}
            """;
    /** The battery has 6 kWh for the first two hours, and the genset gives the other 18. The clocks go back. */
    private static final String SERIES = """
            time,load_kw,pv_kw_per_kwp
            2024-10-27 01:00,4,0
            2024-10-27 02:00,10,0
            2024-10-27 02:00,10,0
            2024-10-27 03:00,1,0.5
            """;

    @TempDir
    private Path folder;

    private Path site;
    private Path series;

    @BeforeEach
    void writeTheFiles() throws IOException {
        site = Files.writeString(folder.resolve("site.yaml"), SITE);
        series = Files.writeString(folder.resolve("night.csv"), SERIES);
    }

    private Run backtest(Object... options) {
        return jonaki(Stream.concat(Stream.of("backtest", site, "--series", series), Stream.of(options))
                .toArray());
    }

    @Test
    void printsTheScoreAsJson() throws IOException {
        JsonNode score = backtest("--strategy", "load-following", "--json").json();

        assertThat(score.get("fuel_l").asDouble()).isCloseTo(2 * 2 + 0.25 * 18, within(1e-9));
        assertThat(score.get("cost").asDouble()).isCloseTo(2 * 8.5 + 3, within(1e-9));
        assertThat(score.get("genset_hours").asDouble()).isEqualTo(2);
        assertThat(score.get("starts").asInt()).isEqualTo(1);
        assertThat(score.get("unserved_kwh").asDouble()).isZero();
    }

    @Test
    void tracesEachStepAndGivesAReasonAtEachChange() {
        Path trace = folder.resolve("trace.csv");

        backtest("--strategy", "load-following", "--trace", trace);

        assertThat(trace).hasContent("""
                time,load_kw,unserved_kw,dumped_kw,roof_kw,bank_kw,diesel_kw,stored_kwh,reason
                2024-10-27T01:00:00,4,0,0,0,4,0,6,diesel off: the load is on the battery
                2024-10-27T02:00:00+02:00,10,0,0,0,2,8,4,diesel on: the battery is too low to carry the load
                2024-10-27T02:00:00+01:00,10,0,0,0,0,10,4,
                2024-10-27T03:00:00,1,0,0,3,-2,0,5.9,diesel off: the load is on renewables
                """);
    }

    @Test
    void comparesAllFourWithoutAStrategy() throws IOException {
        assertThat(backtest().out().lines().map(line -> line.replaceAll(" +", " ")))
                .hasSize(5)
                .startsWith(
                        "strategy cost (EUR) fuel (L) genset hours starts unserved (kWh) lost load (EUR) total (EUR)",
                        "load-following 20.00 8.5 2.0 1 0.0 0.00 20.00");
        assertThat(backtest("--json").json().fieldNames())
                .toIterable()
                .containsExactly("load-following", "cycle-charging", "predictive", "optimal");
    }

    @Test
    void refusesAnUnknownStrategy() {
        backtest("--strategy", "optimum").assertRefused("--strategy is \"optimum\"", "Did you mean optimal?");
    }

    @Test
    void refusesStepsUnderAMinute() throws IOException {
        Files.writeString(series, "time,load_kw,pv_kw_per_kwp\n2024-01-01 00:00:00,1,0\n2024-01-01 00:00:30,1,0");

        backtest().assertRefused("night.csv: the rows are 30 s apart", "1 to 60 minutes");
    }

    @Test
    void refusesATraceThatItCannotOrShouldNotWrite() throws IOException {
        backtest("--trace", folder.resolve("trace.csv")).assertRefused("Name it with --strategy");
        backtest("--strategy", "optimal", "--trace", folder.resolve("no/trace.csv"))
                .assertRefused("its folder does not exist");
        backtest("--strategy", "optimal", "--trace", series).assertRefused("would overwrite an input");
        assertThat(series).hasContent(SERIES);

        Files.writeString(site, SITE.replace("id: roof", "id: load"));
        backtest("--strategy", "optimal", "--trace", folder.resolve("trace.csv"))
                .assertRefused("two columns load_kw");
    }

    @Test
    void showsProgressEveryThreeSecondsAndNotBefore() {
        var err = new StringWriter();
        var clockNs = new AtomicLong();
        var progress = new Subcommand.ProgressPrinter("optimal", new PrintWriter(err, true), clockNs::get);

        for (int second = 1; second <= 8; second++) {
            clockNs.set(second * 1_000_000_000L);
            progress.accept(second / 8.0);
        }

        assertThat(err.toString().lines()).containsExactly("optimal: 37 %", "optimal: 75 %");
    }
}
