package org.jonaki.model.weather;

import java.util.OptionalDouble;

/** EnergyPlus weather. Its hours run from 1 to 24 and end at their time, on the zone's standard clock. */
final class Epw {
    static final String SIGN = "^\"?LOCATION\"?[,;\t|](?:[^,;\t|]*[,;\t|]){8}";

    private Epw() {}

    static Weather read(Sheet sheet) {
        int location = sheet.require(SIGN, "the LOCATION line");
        var place = new Place(
                sheet.cell(location, 6, "the latitude", Place.LATITUDE),
                sheet.cell(location, 7, "the longitude", Place.LONGITUDE),
                sheet.cell(location, 9, "the elevation", Place.ELEVATION));
        return new Columns(sheet.under(sheet.require("^\"?DATA PERIODS", "the DATA PERIODS line")))
                .take(Measure.AIR_C, 1, 6, 99.9)
                .take(Measure.GHI, 1, 13, 9999)
                .take(Measure.DNI, 1, 14, 9999)
                .take(Measure.DHI, 1, 15, 9999)
                .take(Measure.WIND_M_S, 1, 21, 999)
                .weather("EPW", place, clock(sheet, location), Columns.calendar(0, 1, 2, 3, 1));
    }

    /** PVGIS names a zone but writes UTC, and counts its offset from the end of the hour. */
    private static Clock clock(Sheet sheet, int location) {
        OptionalDouble fromEndH = sheet.after(Pvgis.OFFSET, Pvgis.OFFSETS);
        if (fromEndH.isPresent()) {
            return Clock.ofInstantsInUtc(1 + fromEndH.getAsDouble());
        }
        boolean pvgis = sheet.has("^\"?LOCATION\\W+unknown\\W.*ECMWF/ERA");
        return Clock.ofMeans(pvgis ? 0 : sheet.cell(location, 8, "the time zone", WeatherFile.ZONES));
    }
}
