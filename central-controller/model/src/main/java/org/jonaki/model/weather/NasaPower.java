package org.jonaki.model.weather;

import java.util.Map;
import java.util.stream.IntStream;
import org.jonaki.model.series.Table;

/** NASA POWER's hourly CSV. Hours begin at their time, in UTC or in the 15° zone of the longitude. */
final class NasaPower {
    static final String SIGN = "^\"?(YEAR\\W+(MO\\W+DY|DOY)\\b|PARAMETER\\W+(YEAR|JAN))";

    private static final double W_PER_MJ_H = 1e6 / 3600;

    private NasaPower() {}

    static Weather read(Sheet sheet) {
        var place = new Place(
                sheet.after("Latitude", "the latitude", Place.LATITUDE),
                sheet.after("Longitude", "the longitude", Place.LONGITUDE),
                sheet.after("Elevation[^=]*=", Place.ELEVATION).orElse(0));
        int header = sheet.lineWith("^\"?YEAR\\W+MO\\W+DY\\W+HR")
                .orElseThrow(() -> sheet.problem(0, "this NASA POWER file is not hourly. Download it as Hourly."));
        Table table = sheet.under(header);
        var columns = new Columns(table).take(Measure.AIR_C, "t2m");
        Map.of(Measure.GHI, "dwn", Measure.DNI, "dni", Measure.DHI, "diff").forEach((measure, ending) -> {
            String name = "allsky_sfc_sw_" + ending;
            columns.take(measure, sheet.has(name + ".*\\(MJ/") ? W_PER_MJ_H : 1, name);
        });
        IntStream.of(50, 10, 2)
                .filter(heightM -> table.has("ws" + heightM + "m"))
                .findFirst()
                .ifPresent(heightM ->
                        columns.take(Measure.WIND_M_S, "ws" + heightM + "m").windAt(heightM));
        double offsetH = sheet.has("Dates.* in UTC") ? 0 : Math.rint(place.longitude() / 15);
        return columns.weather("NASA POWER", place, Clock.ofMeans(offsetH), Columns.calendar(0, 1, 2, 3, 0));
    }
}
