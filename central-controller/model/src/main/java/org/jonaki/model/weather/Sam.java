package org.jonaki.model.weather;

import java.util.List;
import java.util.Locale;
import org.jonaki.model.series.Table;

/** The layout of NREL's SAM, in which NASA POWER and the NSRDB also come. Hours begin at their time. */
final class Sam {
    static final String SIGN = "^(?=.*[,;\t|]\"?Latitude\"?[,;\t|])(?=.*[,;\t|]\"?Time Zone\\b)";

    private Sam() {}

    static Weather read(Sheet sheet) {
        int names = sheet.require(SIGN, "the first line");
        List<String> keys = sheet.cells(names).stream()
                .map(key -> key.toLowerCase(Locale.ROOT))
                .toList();
        var place = new Place(
                sheet.cell(names + 1, keys.indexOf("latitude"), "the latitude", Place.LATITUDE),
                sheet.cell(names + 1, keys.indexOf("longitude"), "the longitude", Place.LONGITUDE),
                sheet.cell(names + 1, keys.indexOf("elevation"), "the elevation", Place.ELEVATION));
        Table table = sheet.under(sheet.require("^\"?year\\W+month", "the header"));
        return new Columns(table)
                .take(Measure.GHI, "ghi")
                .take(Measure.DNI, "dni")
                .take(Measure.DHI, "dhi")
                .take(Measure.AIR_C, "tdry", "temperature")
                .take(Measure.WIND_M_S, "wspd", "wind_speed")
                .weather(
                        "SAM",
                        place,
                        Clock.ofMeans(
                                sheet.cell(names + 1, keys.indexOf("time zone"), "the time zone", WeatherFile.ZONES)),
                        Columns.calendar(0, 1, table.column("day"), table.column("hour"), 0));
    }
}
