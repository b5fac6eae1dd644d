package org.jonaki.model.weather;

import java.util.List;
import java.util.Locale;
import org.jonaki.model.series.CsvTable;

/** The layout of NREL's SAM, in which NASA POWER and the NSRDB also come. Hours begin at their time. */
final class SamReader {
    static final String SIGNATURE = "^(?=.*[,;\t|]\"?Latitude\"?[,;\t|])(?=.*[,;\t|]\"?Time Zone\\b)";

    private SamReader() {}

    static Weather read(WeatherFileText text) {
        int names = text.requireLine(SIGNATURE, "the first line");
        List<String> keys = text.cells(names).stream()
                .map(key -> key.toLowerCase(Locale.ROOT))
                .toList();
        GeoLocation location = text.locationAt(
                names + 1, keys.indexOf("latitude"), keys.indexOf("longitude"), keys.indexOf("elevation"));
        CsvTable table = text.tableUnder(text.requireLine("^\"?year\\W+month", "the header"));
        return new WeatherBuilder(table)
                .addColumn(WeatherVariable.GHI, "ghi")
                .addColumn(WeatherVariable.DNI, "dni")
                .addColumn(WeatherVariable.DHI, "dhi")
                .addColumn(WeatherVariable.AIR_C, "tdry", "temperature")
                .addColumn(WeatherVariable.WIND_M_S, "wspd", "wind_speed")
                .build(
                        "SAM",
                        location,
                        text.clockAt(names + 1, keys.indexOf("time zone")),
                        WeatherBuilder.hourFromColumns(0, 1, table.column("day"), table.column("hour"), 0));
    }
}
