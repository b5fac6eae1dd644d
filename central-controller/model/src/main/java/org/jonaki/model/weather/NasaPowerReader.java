package org.jonaki.model.weather;

import java.util.Map;
import java.util.stream.IntStream;
import org.jonaki.model.series.CsvTable;

/** NASA POWER's hourly CSV. Hours begin at their time, in UTC or in the 15° zone of the longitude. */
final class NasaPowerReader {
    static final String SIGNATURE = "^\"?(YEAR\\W+(MO\\W+DY|DOY)\\b|PARAMETER\\W+(YEAR|JAN))";

    private static final double W_PER_MJ_H = 1e6 / 3600;

    private NasaPowerReader() {}

    static Weather read(WeatherFileText text) {
        var location = new GeoLocation(
                text.numberAfter("Latitude", "the latitude", GeoLocation.LATITUDE),
                text.numberAfter("Longitude", "the longitude", GeoLocation.LONGITUDE),
                text.numberAfter("Elevation[^=]*=", GeoLocation.ELEVATION).orElse(0));
        int header = text.lineWith("^\"?YEAR\\W+MO\\W+DY\\W+HR")
                .orElseThrow(() -> text.problem(0, "this NASA POWER file is not hourly. Download it as Hourly."));
        CsvTable table = text.tableUnder(header);
        var columns = new WeatherBuilder(table).addColumn(WeatherVariable.AIR_C, "t2m");
        Map.of(WeatherVariable.GHI, "dwn", WeatherVariable.DNI, "dni", WeatherVariable.DHI, "diff")
                .forEach((variable, ending) -> {
                    String name = "allsky_sfc_sw_" + ending;
                    columns.addColumn(variable, text.has(name + ".*\\(MJ/") ? W_PER_MJ_H : 1, name);
                });
        IntStream.of(50, 10, 2)
                .filter(heightM -> table.has("ws" + heightM + "m"))
                .findFirst()
                .ifPresent(heightM -> columns.addColumn(WeatherVariable.WIND_M_S, "ws" + heightM + "m")
                        .windHeightM(heightM));
        double offsetH = text.has("Dates.* in UTC") ? 0 : Math.rint(location.longitude() / 15);
        return columns.build(
                "NASA POWER", location, WeatherClock.ofMeans(offsetH), WeatherBuilder.hourFromColumns(0, 1, 2, 3, 0));
    }
}
