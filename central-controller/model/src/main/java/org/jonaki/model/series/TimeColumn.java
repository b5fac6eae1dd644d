package org.jonaki.model.series;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.TreeMap;
import org.jonaki.input.BadInputException;

/** The start and the step of a column of times, which must be evenly spaced. */
record TimeColumn(Instant start, Duration step) {
    private static final Duration LONGEST_STEP = Duration.ofHours(1);

    /** Tries dates both day first and month first, and keeps the reading that gives even steps. */
    static TimeColumn read(Table table, String name, ZoneId zone) {
        int column = table.column(name);
        var readings = new HashSet<TimeColumn>();
        var faults = new TreeMap<Long, BadInputException>();
        for (Stamp.DateOrder order : Stamp.DateOrder.values()) {
            var reading = new Attempt(table, column, zone, order);
            try {
                readings.add(reading.evenSteps());
            } catch (BadInputException e) {
                faults.put(reading.line, e);
            }
        }
        if (readings.size() > 1) {
            Table.Row first = table.rows().get(0);
            throw table.problem(
                    first,
                    BadInputException.quote(first.cell(column))
                            + " may have the day or the month first. Write dates as 2016-12-31.");
        }
        // The reading that got further is the likelier one, so its fault is the one to mend.
        return readings.stream()
                .findFirst()
                .orElseThrow(() -> faults.lastEntry().getValue());
    }

    private static final class Attempt {
        private final Table table;
        private final int column;
        private final ZoneId zone;
        private final Stamp.DateOrder order;
        private long line;

        Attempt(Table table, int column, ZoneId zone, Stamp.DateOrder order) {
            this.table = table;
            this.column = column;
            this.zone = zone;
            this.order = order;
        }

        TimeColumn evenSteps() {
            List<Table.Row> rows = table.rows();
            Instant start = stamp(rows.get(0)).instant(zone);
            Duration step = Duration.between(start, stamp(rows.get(1)).instant(zone));
            if (step.isNegative() || step.isZero() || step.compareTo(LONGEST_STEP) > 0) {
                throw table.problem(rows.get(1), "times must rise, by at most an hour from one row to the next");
            }
            // Some loggers follow the clock changes and some keep one offset all year. Either is even.
            List<ZoneId> clocks = List.of(zone, zone.getRules().getOffset(start));
            for (int i = 2; i < rows.size(); i++) {
                Stamp stamp = stamp(rows.get(i));
                Instant due = start.plus(step.multipliedBy(i));
                LocalDateTime expected = LocalDateTime.ofInstant(
                        due, stamp.offset().isPresent() ? stamp.offset().get() : clocks.get(0));
                clocks =
                        clocks.stream().filter(clock -> stamp.shows(due, clock)).toList();
                if (clocks.isEmpty()) {
                    throw table.problem(
                            rows.get(i),
                            "the time is " + stamp.local() + ", but " + expected
                                    + " comes next. Rows must be evenly spaced, with none missing or repeated.");
                }
            }
            return new TimeColumn(start, step);
        }

        private Stamp stamp(Table.Row row) {
            line = row.line();
            String cell = row.cell(column);
            return Stamp.parse(cell, order)
                    .orElseThrow(() -> table.problem(
                            row,
                            "the time is " + BadInputException.quote(cell)
                                    + ", but must be a date and time such as 2016-12-31 23:00"));
        }
    }
}
