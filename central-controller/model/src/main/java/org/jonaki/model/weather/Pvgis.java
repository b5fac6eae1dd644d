package org.jonaki.model.weather;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.model.series.Table;

/** The typical year and the hourly series of PVGIS. Times are UTC, and irradiance is that of one instant. */
final class Pvgis {
    static final String SIGN = "^\"?Latitude \\(decimal degrees\\)";
    static final String OFFSET = "Irradiance Time Offset \\(h\\)";
    static final Range OFFSETS = Range.between(-2, 2);

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuuMMdd:HHmm", Locale.ROOT);

    private Pvgis() {}

    static Weather read(Sheet sheet) {
        var place = new Place(
                sheet.after(SIGN, "the latitude", Place.LATITUDE),
                sheet.after("Longitude \\(decimal degrees\\)", "the longitude", Place.LONGITUDE),
                sheet.after("Elevation \\(m\\)", Place.ELEVATION).orElse(0));
        Table table = sheet.under(sheet.require("^\"?time\\b", "the header of an hourly series or a typical year"));
        String first = table.rows().get(0).cell(0);
        double stampH = first.matches("\\d{8}:\\d{4}") ? Integer.parseInt(first.substring(11)) / 60.0 : 0;
        var columns = new Columns(table)
                .take(Measure.GHI, "g_h")
                .take(Measure.DNI, "gb_n")
                .take(Measure.DHI, "gd_h")
                .take(Measure.AIR_C, "t2m")
                .take(Measure.WIND_M_S, "ws10m")
                .tilted(sheet.after("^\"?Slope", Range.between(0, 90)));
        (table.has("g_i") ? Stream.of("g_i") : Stream.of("gb_i", "gd_i", "gr_i"))
                .forEach(part -> columns.take(Measure.IN_PLANE, part));
        return columns.weather(
                "PVGIS",
                place,
                Clock.ofInstantsInUtc(stampH + sheet.after(OFFSET, OFFSETS).orElse(0)),
                row -> LocalDateTime.parse(row.cell(0), TIME).withMinute(0));
    }
}
