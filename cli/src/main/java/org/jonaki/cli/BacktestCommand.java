package org.jonaki.cli;

import static org.jonaki.input.BadInputException.quote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Spelling;
import org.jonaki.model.series.Series;
import org.jonaki.model.series.SeriesFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.backtest.Backtest;
import org.jonaki.optimizer.backtest.BacktestResult;
import org.jonaki.optimizer.backtest.BacktestStep;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "backtest", description = "Run a site through measured load and weather, and say what it would cost.")
final class BacktestCommand extends Subcommand {
    private static final Duration SHORTEST_STEP = Duration.ofMinutes(1);

    @Parameters(paramLabel = "SITE", description = "The site file.")
    private Path siteFile;

    @Option(
            names = "--series",
            required = true,
            paramLabel = "CSV",
            description = "With time, load_kw and pv_kw_per_kwp, at steps of 1 to 60 minutes.")
    private Path seriesFile;

    @Option(
            names = "--strategy",
            paramLabel = "NAME",
            description = "load-following, cycle-charging, predictive or optimal. Without it, all four are compared.")
    private @Nullable String strategyName;

    @Option(names = "--trace", paramLabel = "CSV", description = "Write each step of the strategy to this file.")
    private @Nullable Path traceFile;

    @Mixin
    private ResultPrinter output;

    @Override
    public Integer call() throws IOException {
        if (strategyName != null) {
            Strategy strategy = strategy(strategyName);
            Backtest backtest = read();
            output.print(facts(
                    traceFile == null ? run(backtest, strategy, step -> {}) : trace(backtest, strategy, traceFile)));
        } else if (traceFile != null) {
            throw new BadInputException("--trace follows one strategy. Name it with --strategy.");
        } else {
            compare(read());
        }
        return RootCommand.DONE;
    }

    private static Strategy strategy(String name) {
        List<String> known = Stream.of(Strategy.values()).map(Strategy::word).toList();
        return Strategy.named(name)
                .orElseThrow(() -> new BadInputException(
                        "--strategy is " + quote(name) + ", which is not known. " + Spelling.hint(name, known)));
    }

    private Backtest read() {
        Site site = SiteFile.read(siteFile);
        Series series = SeriesFile.read(seriesFile, site);
        if (series.step().compareTo(SHORTEST_STEP) < 0) {
            throw new BadInputException(seriesFile + ": the rows are "
                    + series.step().toSeconds() + " s apart, but a backtest needs steps of 1 to 60 minutes");
        }
        return new Backtest(site, series);
    }

    private BacktestResult run(Backtest backtest, Strategy strategy, Consumer<BacktestStep> trace) {
        return backtest.run(strategy, trace, progress(strategy.word()));
    }

    private BacktestResult trace(Backtest backtest, Strategy strategy, Path file) throws IOException {
        for (Path input : List.of(siteFile, seriesFile)) {
            if (Files.exists(file) && Files.isSameFile(file, input)) {
                throw new BadInputException(file + ": the trace would overwrite an input. Name another file.");
            }
        }
        return BacktestTraceWriter.trace(file, backtest.site(), trace -> run(backtest, strategy, trace));
    }

    private void compare(Backtest backtest) throws IOException {
        var scores = new EnumMap<Strategy, BacktestResult>(Strategy.class);
        var facts = new CommandResult();
        for (Strategy strategy : Strategy.values()) {
            BacktestResult score = run(backtest, strategy, step -> {});
            scores.put(strategy, score);
            facts.add(strategy.word(), facts(score));
        }
        if (output.isJson()) {
            output.print(facts);
        } else {
            printTable(scores, backtest.site().currency());
        }
    }

    private void printTable(Map<Strategy, BacktestResult> scores, String currency) {
        String unit = " (" + currency + ")";
        out().printf("%-14s %14s %12s %12s %7s ", "strategy", "cost" + unit, "fuel (L)", "genset hours", "starts");
        out().printf("%14s %16s %14s%n", "unserved (kWh)", "lost load" + unit, "total" + unit);
        scores.forEach((strategy, score) -> out().printf(
                        Locale.ROOT,
                        "%-14s %14.2f %12.1f %12.1f %7d %14.1f %16.2f %14.2f%n",
                        strategy.word(),
                        score.cost(),
                        score.fuelL(),
                        score.gensetHours(),
                        score.starts(),
                        score.unservedKwh(),
                        score.lostLoadValue(),
                        score.cost() + score.lostLoadValue()));
    }

    private static CommandResult facts(BacktestResult score) {
        var facts = new CommandResult()
                .add("cost", score.cost())
                .add("fuel_l", score.fuelL())
                .add("genset_hours", score.gensetHours())
                .add("starts", score.starts())
                .add("unserved_kwh", score.unservedKwh());
        if (score.unservedKwh() > 0) {
            score.unservedKwhByCategory().forEach((category, kwh) -> facts.add("unserved_" + category + "_kwh", kwh));
        }
        return facts.add("lost_load_value", score.lostLoadValue())
                .add("import_kwh", score.usage().importKwh())
                .add("export_kwh", score.usage().exportKwh())
                .add("spilled_kwh", score.usage().spilledKwh())
                .add("final_stored_kwh", score.finalStoredKwh())
                .add("fallback_steps", score.fallbackSteps());
    }
}
