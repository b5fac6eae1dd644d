package org.jonaki.model.series;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import org.jonaki.input.Range;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.Hydro;
import org.jonaki.model.site.Renewable;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Wind;

/** Reads a CSV file with the columns {@code time}, {@code load_kw} and {@code pv_kw_per_kwp}. */
public final class SeriesFile {
    private static final int MAX_MEGABYTES = 64;
    private static final String TIME = "time";
    private static final String LOAD = "load_kw";
    private static final String PV = "pv_kw_per_kwp";
    private static final String WIND = "wind_kw_per_kw";
    private static final String HYDRO = "hydro_kw_per_kw";
    /** Cloud edges can lift an array past its rating, but never this far: more means watts, or a whole plant. */
    private static final Range YIELD = Range.between(0, 1.5);

    private SeriesFile() {}

    /** Reads the file, taking times that carry no offset to be in {@code zone}. */
    public static Series read(Path file, ZoneId zone) {
        return parse(TextFile.readFigures(file, MAX_MEGABYTES), zone);
    }

    /** Reads the file for a site: in its time zone, and with a column for its wind and its hydro if it has any. */
    public static Series read(Path file, Site site) {
        return parse(TextFile.readFigures(file, MAX_MEGABYTES), site.timezone(), site.sources(Renewable.class));
    }

    public static Series parse(TextFile file, ZoneId zone) {
        return parse(file, zone, List.of());
    }

    private static Series parse(TextFile file, ZoneId zone, List<Renewable> sources) {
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
                NumberColumn.read(table, PV, YIELD),
                yieldIf(sources.stream().anyMatch(Wind.class::isInstance), table, WIND),
                yieldIf(sources.stream().anyMatch(Hydro.class::isInstance), table, HYDRO));
    }

    private static double[] yieldIf(boolean needed, Table table, String column) {
        return needed
                ? NumberColumn.read(table, column, YIELD)
                : new double[table.rows().size()];
    }
}
