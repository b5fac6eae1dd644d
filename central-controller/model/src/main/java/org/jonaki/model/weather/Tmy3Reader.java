package org.jonaki.model.weather;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jonaki.model.series.CsvTable;

/** NREL's typical year. Its hours run from 01:00 to 24:00 and end at their time, on the zone's standard clock. */
final class Tmy3Reader {
    static final String SIGNATURE = "^\"?Date \\(MM/DD/YYYY\\)";

    private static final Pattern DATE = Pattern.compile("(\\d{1,4})\\D(\\d{1,2})\\D(\\d{1,4})");

    private Tmy3Reader() {}

    static Weather read(WeatherFileText text) {
        int header = text.requireLine(SIGNATURE, "the header");
        int station = text.requireLine("^\"?\\d{5,6}\"?[,;\t|]", "the station's line");
        GeoLocation location = text.locationAt(station, 4, 5, 6);
        CsvTable table = text.tableUnder(header);
        // A spreadsheet may have put the day first, which shows on the second day.
        boolean dayFirst =
                table.rows().size() > 24 && table.rows().get(24).cell(0).matches("0?2\\D0?1\\D.*");
        return new WeatherBuilder(table)
                .addColumn(WeatherVariable.GHI, "ghi_w_per_m_2")
                .addColumn(WeatherVariable.DNI, "dni_w_per_m_2")
                .addColumn(WeatherVariable.DHI, "dhi_w_per_m_2")
                .addColumn(WeatherVariable.AIR_C, "dry_bulb_c")
                .addColumn(WeatherVariable.WIND_M_S, "wspd_m_per_s")
                .build(
                        "TMY3",
                        location,
                        text.clockAt(station, 3),
                        row -> date(row.cell(0), dayFirst).atTime(startHour(row.cell(1)), 0));
    }

    /** A spreadsheet may have turned 24:00 into 0:00. */
    private static int startHour(String end) {
        return (Integer.parseInt(end.replaceFirst(":.*", "")) + 23) % 24;
    }

    private static LocalDate date(String cell, boolean dayFirst) {
        Matcher parts = DATE.matcher(cell);
        if (!parts.matches()) {
            throw new DateTimeException(cell);
        }
        int a = Integer.parseInt(parts.group(1));
        int b = Integer.parseInt(parts.group(2));
        int c = Integer.parseInt(parts.group(3));
        return a > 31 ? LocalDate.of(a, b, c) : LocalDate.of(c, dayFirst ? b : a, dayFirst ? a : b);
    }
}
