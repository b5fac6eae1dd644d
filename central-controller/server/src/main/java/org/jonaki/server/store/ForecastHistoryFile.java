package org.jonaki.server.store;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jonaki.input.CsvWriter;
import org.jonaki.optimizer.History;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps what the forecasts have learnt in the data folder. docs/running.md gives the format. */
public final class ForecastHistoryFile {
    private static final Logger LOG = LoggerFactory.getLogger(ForecastHistoryFile.class);
    public static final String NAME = "history.csv";
    public static final List<String> COLUMNS = List.of("start", "seen_s", "demand_kw", "renewable_kw");
    private static final String HEADER = String.join(",", COLUMNS);

    /** Several times what a full history takes. */
    private static final int MAX_BYTES = 2 << 20;

    private final DurableFiles disk;
    private boolean failing;

    public ForecastHistoryFile(DurableFiles disk) {
        this.disk = disk;
    }

    /** Damage costs the rows that it touches and never the start; the file as it was found is kept beside. */
    public History load() {
        String text = disk.read(NAME, MAX_BYTES).orElse(HEADER);
        List<String> lines =
                text.replace("\uFEFF", "").lines().map(String::strip).toList();
        var quarters = new ArrayList<History.Quarter>();
        int firstBad = 0;
        for (int line = 1; line <= lines.size(); line++) {
            String row = lines.get(line - 1);
            Optional<History.Quarter> quarter = parse(row);
            quarter.ifPresent(quarters::add);
            if (firstBad == 0 && quarter.isEmpty() && !row.isEmpty() && !row.equals(HEADER)) {
                firstBad = line;
            }
        }
        if (firstBad > 0) {
            String message = "{}:{}: not a row of {}. Going on with {} good rows; the file is kept as {}.damaged";
            LOG.warn(message, disk.describe(NAME), firstBad, HEADER, quarters.size(), NAME);
            write(NAME + ".damaged", text);
        }
        return History.of(quarters);
    }

    public synchronized void save(History history) {
        var csv = new CsvWriter().row(COLUMNS);
        for (History.Quarter quarter : history.quarters()) {
            csv.row(
                    quarter.start(),
                    CsvWriter.fixed(quarter.seenS(), 3),
                    CsvWriter.fixed(quarter.demandKw(), 3),
                    CsvWriter.fixed(quarter.renewableKw(), 3));
        }
        write(NAME, csv.toString().stripTrailing());
    }

    /** A full disk must not stop control, nor fill the log. */
    private void write(String name, String text) {
        try {
            disk.replace(name, text);
            failing = false;
        } catch (IOException e) {
            if (!failing) {
                LOG.warn("{}: cannot be stored: {}", disk.describe(name), e.getMessage());
            }
            failing = true;
        }
    }

    private static Optional<History.Quarter> parse(String row) {
        String[] cells = row.split(",", -1);
        if (cells.length != 4) {
            return Optional.empty();
        }
        try {
            // By way of milliseconds, which refuses a year that the history could not file.
            Instant start = Instant.ofEpochMilli(Instant.parse(cells[0]).toEpochMilli());
            return Optional.of(new History.Quarter(
                    start, Double.parseDouble(cells[1]), Double.parseDouble(cells[2]), Double.parseDouble(cells[3])));
        } catch (DateTimeException | IllegalArgumentException | ArithmeticException e) {
            return Optional.empty();
        }
    }
}
