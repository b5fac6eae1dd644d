package org.jonaki.model.weather;

import java.time.LocalDateTime;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jonaki.input.Range;
import org.jonaki.model.series.Table;

/** The hourly results of NREL's PVWatts. Hours begin at their time, on a standard clock that the file does not name. */
final class PvWatts {
    static final String SIGN = "^\"?Month\\W+Day\\W+Hour\\W+Beam Irradiance";

    private PvWatts() {}

    static Weather read(Sheet sheet) {
        var place = new Place(
                (sheet.has("Lat \\(deg S\\)") ? -1 : 1)
                        * sheet.after("^\"?Lat\\w* \\([^)]*\\)", "the latitude", Place.LATITUDE),
                (sheet.has("Long \\(deg W\\)") ? -1 : 1)
                        * sheet.after("^\"?Long\\w* \\([^)]*\\)", "the longitude", Place.LONGITUDE),
                sheet.after("^\"?Elev\\w* \\(m\\)", Place.ELEVATION).orElse(0));
        double ratedW = 1000 * sheet.after("DC System Size \\(kW\\)", "the system's size", Range.POSITIVE);
        Columns columns = new Columns(sheet.under(sheet.require(SIGN, "the header")))
                .take(Measure.DNI, irradiance("beam"))
                .take(Measure.DHI, irradiance("diffuse"))
                .take(Measure.IN_PLANE, irradiance("plane_of_array"))
                .take(Measure.AIR_C, "ambient_temperature_c")
                .take(Measure.WIND_M_S, "wind_speed_m_per_s")
                .take(Measure.PV_YIELD, 1 / ratedW, "ac_system_output_w")
                .tilted(sheet.after("Array Tilt \\(deg\\)", Range.between(0, 90)));
        Function<Table.Row, LocalDateTime> calendar = Columns.calendar(-1, 0, 1, 2, 0);
        Weather unzoned = columns.weather("PVWatts", place, Clock.ofMeans(0), calendar);
        return columns.weather("PVWatts", place, Clock.ofMeans(offsetH(unzoned)), calendar);
    }

    private static String[] irradiance(String kind) {
        return new String[] {kind + "_irradiance_w_per_m_2", kind + "_irradiance_w_per_m2"};
    }

    /** The zone, to half an hour, in which the middle of the lit hours is the sun's noon. */
    private static double offsetH(Weather weather) {
        double[] diffuse = weather.columns().getOrDefault(Measure.DHI, new double[0]);
        double ownH = weather.place().longitude() / 15;
        double noonH = IntStream.range(0, diffuse.length)
                .filter(row -> diffuse[row] > 0)
                .mapToDouble(row -> weather.hours().get(row).start().getHour() + 0.5)
                .average()
                .orElse(12);
        return Math.rint(2 * (ownH + Math.max(-3, Math.min(3, noonH - 12)))) / 2;
    }
}
