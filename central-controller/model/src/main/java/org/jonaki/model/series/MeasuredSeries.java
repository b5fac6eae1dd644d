package org.jonaki.model.series;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jonaki.input.CsvWriter;
import org.jonaki.input.Range;

/**
 * The columns that a series file has, in kW and at even steps.
 *
 * @param headers what the file calls each
 * @param filledRows those in which a missing value was made up
 */
public record MeasuredSeries(
        Instant start, Duration step, Map<Column, double[]> columns, Map<Column, String> headers, int filledRows) {

    public int rows() {
        return columns.values().iterator().next().length;
    }

    /** With zeros for the columns that it lacks. */
    public Series toSeries() {
        return new Series(start, step, columns);
    }

    /** As a clean file, which reads back the same in any zone. */
    public String toCsv(ZoneId zone) {
        var header = new ArrayList<>(List.of(SeriesLayout.TIME));
        columns.keySet().forEach(column -> header.add(column.key()));
        var csv = new CsvWriter().row(header);
        for (int row = 0; row < rows(); row++) {
            var cells = new ArrayList<String>();
            cells.add(start.plus(step.multipliedBy(row)).atZone(zone).format(DateTimeFormatter.ISO_OFFSET_DATE_TIME));
            for (double[] values : columns.values()) {
                cells.add(Range.plain(values[row]));
            }
            csv.row(cells);
        }
        return csv.toString();
    }
}
