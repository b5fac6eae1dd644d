package org.jonaki.model.weather;

import java.util.OptionalDouble;

/** EnergyPlus weather. Its hours run from 1 to 24 and end at their time, on the zone's standard clock. */
final class EpwReader {
    static final String SIGNATURE = "^\"?LOCATION\"?[,;\t|](?:[^,;\t|]*[,;\t|]){8}";

    private EpwReader() {}

    static Weather read(WeatherFileText text) {
        int locationLine = text.requireLine(SIGNATURE, "the LOCATION line");
        GeoLocation location = text.locationAt(locationLine, 6, 7, 9);
        return new WeatherBuilder(text.tableUnder(text.requireLine("^\"?DATA PERIODS", "the DATA PERIODS line")))
                .addColumn(WeatherVariable.AIR_C, 1, 6, 99.9)
                .addColumn(WeatherVariable.GHI, 1, 13, 9999)
                .addColumn(WeatherVariable.DNI, 1, 14, 9999)
                .addColumn(WeatherVariable.DHI, 1, 15, 9999)
                .addColumn(WeatherVariable.WIND_M_S, 1, 21, 999)
                .build("EPW", location, clock(text, locationLine), WeatherBuilder.hourFromColumns(0, 1, 2, 3, 1));
    }

    /** PVGIS names a zone but writes UTC, and counts its offset from the end of the hour. */
    private static WeatherClock clock(WeatherFileText text, int locationLine) {
        OptionalDouble fromEndH = text.numberAfter(PvgisReader.OFFSET, PvgisReader.OFFSETS);
        if (fromEndH.isPresent()) {
            return WeatherClock.ofInstantsInUtc(1 + fromEndH.getAsDouble());
        }
        boolean pvgis = text.has("^\"?LOCATION\\W+unknown\\W.*ECMWF/ERA");
        return pvgis ? WeatherClock.ofMeans(0) : text.clockAt(locationLine, 8);
    }
}
