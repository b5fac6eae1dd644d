package org.jonaki.model.weather;

import java.time.LocalDateTime;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jonaki.input.Range;
import org.jonaki.model.series.CsvTable;

/** The hourly results of NREL's PVWatts. Hours begin at their time, on a standard clock that the file does not name. */
final class PvWattsReader {
    static final String SIGNATURE = "^\"?Month\\W+Day\\W+Hour\\W+Beam Irradiance";

    private PvWattsReader() {}

    static Weather read(WeatherFileText text) {
        var location = new GeoLocation(
                (text.has("Lat \\(deg S\\)") ? -1 : 1)
                        * text.numberAfter("^\"?Lat\\w* \\([^)]*\\)", "the latitude", GeoLocation.LATITUDE),
                (text.has("Long \\(deg W\\)") ? -1 : 1)
                        * text.numberAfter("^\"?Long\\w* \\([^)]*\\)", "the longitude", GeoLocation.LONGITUDE),
                text.numberAfter("^\"?Elev\\w* \\(m\\)", GeoLocation.ELEVATION).orElse(0));
        double ratedW = 1000 * text.numberAfter("DC System Size \\(kW\\)", "the system's size", Range.POSITIVE);
        WeatherBuilder columns = new WeatherBuilder(text.tableUnder(text.requireLine(SIGNATURE, "the header")))
                .addColumn(WeatherVariable.DNI, irradiance("beam"))
                .addColumn(WeatherVariable.DHI, irradiance("diffuse"))
                .addColumn(WeatherVariable.IN_PLANE, irradiance("plane_of_array"))
                .addColumn(WeatherVariable.AIR_C, "ambient_temperature_c")
                .addColumn(WeatherVariable.WIND_M_S, "wind_speed_m_per_s")
                .addColumn(WeatherVariable.PV_YIELD, 1 / ratedW, "ac_system_output_w")
                .tiltDeg(text.numberAfter("Array Tilt \\(deg\\)", Range.between(0, 90)));
        Function<CsvTable.Row, LocalDateTime> calendar = WeatherBuilder.hourFromColumns(-1, 0, 1, 2, 0);
        Weather unzoned = columns.build("PVWatts", location, WeatherClock.ofMeans(0), calendar);
        return columns.build("PVWatts", location, WeatherClock.ofMeans(offsetH(unzoned)), calendar);
    }

    private static String[] irradiance(String kind) {
        return new String[] {kind + "_irradiance_w_per_m_2", kind + "_irradiance_w_per_m2"};
    }

    /** The zone, to half an hour, in which the middle of the lit hours is the sun's noon. */
    private static double offsetH(Weather weather) {
        double[] diffuse = weather.columns().getOrDefault(WeatherVariable.DHI, new double[0]);
        double ownH = weather.location().longitude() / 15;
        double noonH = IntStream.range(0, diffuse.length)
                .filter(row -> diffuse[row] > 0)
                .mapToDouble(row -> weather.hours().get(row).start().getHour() + 0.5)
                .average()
                .orElse(12);
        return Math.rint(2 * (ownH + Math.max(-3, Math.min(3, noonH - 12)))) / 2;
    }
}
