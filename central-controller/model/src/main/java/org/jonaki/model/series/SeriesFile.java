package org.jonaki.model.series;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import org.jonaki.input.Range;
import org.jonaki.input.TextFile;

/** Reads a CSV file with the columns {@code time}, {@code load_kw} and {@code pv_kw_per_kwp}. */
public final class SeriesFile {
    private static final int MAX_MEGABYTES = 64;
    private static final String TIME = "time";
    private static final String LOAD = "load_kw";
    private static final String PV = "pv_kw_per_kwp";
    /** Cloud edges can lift an array past its rating, but never this far: more means watts, or a whole plant. */
    private static final Range PV_YIELD = Range.between(0, 1.5);

    private SeriesFile() {}

    /** Reads the file, taking times that carry no offset to be in {@code zone}. */
    public static Series read(Path file, ZoneId zone) {
        return parse(TextFile.readFigures(file, MAX_MEGABYTES), zone);
    }

    public static Series parse(TextFile file, ZoneId zone) {
        Table table = Table.of(file, List.of(TIME, LOAD, PV));
        if (table.rows().size() < 2) {
            throw table.problem(table.header(), "a series needs at least two rows under its header");
        }
        table.requireNoStrayCells();
        TimeColumn times = TimeColumn.read(table, TIME, zone);
        return new Series(
                times.start(),
                times.step(),
                NumberColumn.read(table, LOAD, Range.NOT_NEGATIVE),
                NumberColumn.read(table, PV, PV_YIELD));
    }
}
