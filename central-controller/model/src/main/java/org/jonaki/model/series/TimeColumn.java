package org.jonaki.model.series;

import static org.jonaki.input.BadInputException.quote;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jonaki.input.BadInputException;
import org.jonaki.model.series.CsvTimestamp.DateOrder;

/**
 * A column of times at even steps.
 *
 * @param start of the oldest row
 * @param skipped the steps that are missing before a row, counted from the oldest
 */
public record TimeColumn(Instant start, Duration step, Map<Integer, Integer> skipped, boolean newestFirst) {
    static final String FILL_HINT = "jonaki series fill can fill gaps.";

    private static final Duration MAX_STEP = Duration.ofHours(1);

    /** Tries each order of day, month and year, and keeps the reading that gives even steps. */
    public static TimeColumn read(CsvTable table, String name, ZoneId zone, Duration maxGap) {
        int column = table.column(name);
        if (table.rows().size() < 2) {
            throw table.problem(table.header(), "there must be at least two rows under the header");
        }
        var downward = new DateOrderSearch(table, column, zone, maxGap, new TreeMap<>());
        Optional<TimeColumn> oldestFirst = downward.read();
        if (oldestFirst.isPresent()) {
            return oldestFirst.get();
        }
        var rows = new ArrayList<>(table.rows());
        Collections.reverse(rows);
        var upward = new DateOrderSearch(table.withRows(rows), column, zone, maxGap, new TreeMap<>());
        return upward.read()
                .map(times -> new TimeColumn(times.start, times.step, times.skipped, true))
                .orElseThrow(() -> (downward.failedAtFirstStep() && !upward.failedAtFirstStep() ? upward : downward)
                        .likeliestFault());
    }

    /** For each row as the file has them, how many steps after the start it is. */
    int[] stepIndexes(int rows) {
        var slots = new int[rows];
        int slot = 0;
        for (int row = 0; row < rows; row++) {
            slot += skipped.getOrDefault(row, 0);
            slots[newestFirst ? rows - 1 - row : row] = slot++;
        }
        return slots;
    }

    /**
     * Tries each date order on the column. {@code faults} is keyed by how far a reading got: twice the row at which it
     * failed, plus one if that row held a valid time.
     */
    private record DateOrderSearch(
            CsvTable table, int column, ZoneId zone, Duration maxGap, NavigableMap<Integer, BadInputException> faults) {

        Optional<TimeColumn> read() {
            boolean yearFirst = table.rows().stream().allMatch(row -> CsvTimestamp.beginsWithYear(row.cell(column)));
            List<DateOrder> orders = yearFirst ? List.of(DateOrder.YEAR_FIRST) : List.of(DateOrder.values());
            List<TimeColumn> readings = orders.stream()
                    .flatMap(order -> read(order).stream())
                    .distinct()
                    .toList();
            if (readings.size() > 1) {
                throw problem(0, "which can be read as more than one date. Write dates as 2016-12-31.");
            }
            return readings.stream().findFirst();
        }

        /** Whether the first two rows were times, but not a step apart. */
        boolean failedAtFirstStep() {
            return faults.lastKey() == 3;
        }

        /** Some loggers follow the clock changes, and some keep the offset that they began with. Either is even. */
        private Optional<TimeColumn> read(DateOrder order) {
            return stamp(0, order).flatMap(first -> {
                ZoneId fixed = first.offset().orElseGet(() -> zone.getRules().getOffset(first.local()));
                for (ZoneId clock : List.of(zone, fixed)) {
                    for (Instant start : first.instants(clock)) {
                        Optional<TimeColumn> times = readSteps(start, clock, order);
                        if (times.isPresent()) {
                            return times;
                        }
                    }
                }
                return Optional.empty();
            });
        }

        private Optional<TimeColumn> readSteps(Instant start, ZoneId clock, DateOrder order) {
            return stamp(1, order)
                    .flatMap(second -> step(start, second, clock))
                    .flatMap(step -> readSteps(start, step, clock, order));
        }

        private Optional<Duration> step(Instant start, CsvTimestamp second, ZoneId clock) {
            Optional<Duration> step = second.instants(clock).stream()
                    .filter(start::isBefore)
                    .map(next -> Duration.between(start, next))
                    .filter(gap -> gap.compareTo(MAX_STEP) <= 0)
                    .findFirst();
            if (step.isEmpty()) {
                recordFault(1, "but times must rise, by at most an hour from one row to the next");
            }
            return step;
        }

        private Optional<TimeColumn> readSteps(Instant start, Duration step, ZoneId clock, DateOrder order) {
            String gapHint = maxGap.isZero() ? FILL_HINT : "This gap is too long to fill.";
            var skipped = new HashMap<Integer, Integer>();
            int slot = 1;
            for (int row = 2; row < table.rows().size(); row++) {
                Optional<CsvTimestamp> stamp = stamp(row, order);
                if (stamp.isEmpty()) {
                    return Optional.empty();
                }
                Instant due = start.plus(step.multipliedBy(++slot));
                long missing = stamp.get().matches(due, clock) ? 0 : stepsAfter(due, stamp.get(), step, clock);
                if (missing < 0 || missing > maxGap.dividedBy(step) || slot + missing >= CsvTable.MAX_ROWS) {
                    recordFault(row, unevenStepMessage(stamp.get(), due, clock) + (missing > 0 ? " " + gapHint : ""));
                    return Optional.empty();
                }
                if (missing > 0) {
                    skipped.put(row, (int) missing);
                    slot += (int) missing;
                }
            }
            return Optional.of(new TimeColumn(start, step, skipped, false));
        }

        /** The whole steps by which a stamp is late, or -1 if it is early or between steps. */
        private static long stepsAfter(Instant due, CsvTimestamp stamp, Duration step, ZoneId clock) {
            return stamp.instants(clock).stream()
                    .mapToLong(time -> Duration.between(due, time).toSeconds())
                    .filter(lateS -> lateS > 0 && lateS % step.toSeconds() == 0)
                    .map(lateS -> lateS / step.toSeconds())
                    .findFirst()
                    .orElse(-1);
        }

        private String unevenStepMessage(CsvTimestamp stamp, Instant due, ZoneId clock) {
            LocalDateTime expected = LocalDateTime.ofInstant(
                    due, stamp.offset().isPresent() ? stamp.offset().get() : clock);
            boolean likeClockChange = stamp.offset().isEmpty()
                    && expected.getHour() <= 4
                    && Duration.between(expected, stamp.local()).abs().equals(Duration.ofHours(1));
            return "but " + expected.toString().replace('T', ' ')
                    + " comes next. Rows must be evenly spaced, with none missing or repeated."
                    + (likeClockChange ? " If the clocks changed, check the time zone, which is " + zone + "." : "");
        }

        private Optional<CsvTimestamp> stamp(int row, DateOrder order) {
            Optional<CsvTimestamp> stamp = CsvTimestamp.parse(cell(row), order);
            if (stamp.isEmpty()) {
                faults.putIfAbsent(
                        2 * row,
                        problem(row, "but must be a date and time such as 2016-12-31 23:00." + hint(cell(row))));
            }
            return stamp;
        }

        private static String hint(String cell) {
            if (cell.matches("\\d{5}([.,]\\d+)?|#+")) {
                return " Format the column as dates, wide enough to show them, and save again.";
            }
            if (cell.matches(".*[ T]24:00.*")) {
                return " Give each row the time at which its step begins.";
            }
            return cell.matches("[^\\d#]*") ? " Remove any row of units, totals or notes." : "";
        }

        private void recordFault(int row, String fault) {
            faults.putIfAbsent(2 * row + 1, problem(row, fault));
        }

        /** The reading that got furthest is the likeliest, so its fault is the one to mend. */
        BadInputException likeliestFault() {
            return faults.lastEntry().getValue();
        }

        BadInputException problem(int row, String fault) {
            String found = cell(row).isEmpty() ? "empty" : quote(cell(row));
            return table.problem(table.rows().get(row), "the time is " + found + ", " + fault);
        }

        private String cell(int row) {
            return table.rows().get(row).cell(column);
        }
    }
}
