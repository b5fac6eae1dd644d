package org.jonaki.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jonaki.input.BadInputException;
import org.jonaki.input.CsvWriter;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.optimizer.Decision;
import org.jonaki.optimizer.backtest.BacktestResult;
import org.jonaki.optimizer.backtest.BacktestStep;
import org.jonaki.protocol.Id;
import org.jspecify.annotations.Nullable;

/**
 * Writes a backtest's steps as CSV. The only text of the user's in it is ids, which begin with a letter or a digit
 * and hold no operator but a hyphen, so no cell can be taken for a formula.
 */
final class BacktestTraceWriter {
    private static final int DECIMALS = 9;

    /** What an operator would notice. The reason is written only when this changes. */
    private record Lineup(Set<Id> gensets, List<Id> served, boolean fallback) {}

    private final Site site;
    private final CsvWriter csv;
    private @Nullable Lineup lineup;

    private BacktestTraceWriter(Site site, CsvWriter csv) {
        this.site = site;
        this.csv = csv;
    }

    /** Writes the steps that {@code backtest} reports as it runs, and returns its result. */
    static BacktestResult trace(Path file, Site site, Function<Consumer<BacktestStep>, BacktestResult> backtest) {
        List<String> header = header(file, site);
        try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
            return backtest.apply(new BacktestTraceWriter(site, new CsvWriter(out).row(header))::write);
        } catch (UncheckedIOException e) {
            throw unwritable(file, requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    private static List<String> header(Path file, Site site) {
        var header = new ArrayList<>(List.of("time", "load_kw", "unserved_kw", "dumped_kw"));
        for (Source source : site.sources()) {
            if (header.contains(source.id() + "_kw")) {
                throw new BadInputException(file + ": the source \"" + source.id()
                        + "\" would give the trace two columns " + source.id() + "_kw. Give it another id.");
            }
            header.add(source.id() + "_kw");
        }
        header.addAll(List.of("stored_kwh", "reason"));
        return header;
    }

    private void write(BacktestStep step) {
        var cells = new ArrayList<>(
                List.of(time(step.time()), number(step.loadKw()), number(step.unservedKw()), number(step.dumpedKw())));
        site.sources().forEach(source -> cells.add(number(step.sourceKw().getOrDefault(source.id(), 0.0))));
        cells.add(number(step.storedKwh()));
        Decision decision = step.decision();
        var present = new Lineup(decision.dispatch().gensetKw().keySet(), decision.served(), decision.isFallback());
        cells.add(present.equals(lineup) ? "" : decision.reason());
        lineup = present;
        csv.row(cells);
    }

    /** On the site's clock, as a series is. An hour that comes twice in autumn carries its offset. */
    private String time(Instant time) {
        ZonedDateTime local = time.atZone(site.timezone());
        List<ZoneOffset> offsets = site.timezone().getRules().getValidOffsets(local.toLocalDateTime());
        boolean twice = offsets.size() > 1;
        return local.format(twice ? DateTimeFormatter.ISO_OFFSET_DATE_TIME : DateTimeFormatter.ISO_LOCAL_DATE_TIME);
    }

    private static String number(double value) {
        return BigDecimal.valueOf(value)
                .setScale(DECIMALS, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static BadInputException unwritable(Path file, IOException problem) {
        String cause = problem instanceof NoSuchFileException
                ? "its folder does not exist"
                : problem instanceof AccessDeniedException ? "no permission" : String.valueOf(problem.getMessage());
        return new BadInputException(
                file + ": the trace cannot be written: " + cause.replace(file + ": ", ""), problem);
    }
}
