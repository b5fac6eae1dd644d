package org.jonaki.model.weather;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.model.series.CsvTable;

/** The typical year and the hourly series of PVGIS. Times are UTC, and irradiance is that of one instant. */
final class PvgisReader {
    static final String SIGNATURE = "^\"?Latitude \\(decimal degrees\\)";
    static final String OFFSET = "Irradiance Time Offset \\(h\\)";
    static final Range OFFSETS = Range.between(-2, 2);

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuuMMdd:HHmm", Locale.ROOT);

    private PvgisReader() {}

    static Weather read(WeatherFileText text) {
        var location = new GeoLocation(
                text.numberAfter(SIGNATURE, "the latitude", GeoLocation.LATITUDE),
                text.numberAfter("Longitude \\(decimal degrees\\)", "the longitude", GeoLocation.LONGITUDE),
                text.numberAfter("Elevation \\(m\\)", GeoLocation.ELEVATION).orElse(0));
        CsvTable table =
                text.tableUnder(text.requireLine("^\"?time\\b", "the header of an hourly series or a typical year"));
        String first = table.rows().get(0).cell(0);
        double stampH = first.matches("\\d{8}:\\d{4}") ? Integer.parseInt(first.substring(11)) / 60.0 : 0;
        var columns = new WeatherBuilder(table)
                .addColumn(WeatherVariable.GHI, "g_h")
                .addColumn(WeatherVariable.DNI, "gb_n")
                .addColumn(WeatherVariable.DHI, "gd_h")
                .addColumn(WeatherVariable.AIR_C, "t2m")
                .addColumn(WeatherVariable.WIND_M_S, "ws10m")
                .tiltDeg(text.numberAfter("^\"?Slope", Range.between(0, 90)));
        (table.has("g_i") ? Stream.of("g_i") : Stream.of("gb_i", "gd_i", "gr_i"))
                .forEach(part -> columns.addColumn(WeatherVariable.IN_PLANE, part));
        var clock = WeatherClock.ofInstantsInUtc(
                stampH + text.numberAfter(OFFSET, OFFSETS).orElse(0));
        return columns.build(
                "PVGIS",
                location,
                clock,
                row -> LocalDateTime.parse(row.cell(0), TIME).withMinute(0));
    }
}
