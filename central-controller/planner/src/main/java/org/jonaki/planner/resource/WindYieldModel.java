package org.jonaki.planner.resource;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.model.weather.Weather;
import org.jonaki.model.weather.WeatherVariable;

/** A kind of wind turbine on its tower. */
public final class WindYieldModel {
    public static final List<String> KEYS = List.of("power_curve", "curve_rated_kw", "hub_height_m", "shear");

    private static final int MAX_POINTS = 200;
    private static final Range SPEED = Range.between(0, 100);

    private final NavigableMap<Double, Double> kwBySpeed = new TreeMap<>();
    private final double ratedKw;
    private final double hubHeightM;
    private final double shear;

    WindYieldModel(YamlSection keys) {
        YamlField curve = keys.required("power_curve");
        if (curve.items().size() < 2 || curve.items().size() > MAX_POINTS) {
            throw curve.problem("must have from 2 to " + MAX_POINTS + " points, such as [[3, 0], [12, 10], [25, 10]]");
        }
        for (YamlField point : curve.items()) {
            if (point.items().size() != 2) {
                throw point.problem("must be a wind speed in m/s and a power in kW, such as [12, 10]");
            }
            double speed = point.items().get(0).number(SPEED);
            if (kwBySpeed.put(speed, point.items().get(1).number(Range.NOT_NEGATIVE)) != null) {
                throw point.problem("repeats a wind speed");
            }
        }
        double peakKw = Collections.max(kwBySpeed.values());
        if (peakKw == 0) {
            throw curve.problem("gives no power at any speed");
        }
        ratedKw = keys.number("curve_rated_kw", Range.between(peakKw / 1.4, 1e12), peakKw);
        hubHeightM = keys.required("hub_height_m").number(Range.between(2, 300));
        shear = keys.number("shear", Range.between(0, 0.6), 1 / 7.0);
    }

    /** For each hour of the typical year. */
    double[] kwPerKw(Weather weather) {
        double toHub = Math.pow(hubHeightM / weather.windHeightM(), shear);
        double density = densityRatio(weather.location().elevationM());
        return Arrays.stream(weather.typicalYear(WeatherVariable.WIND_M_S))
                .map(speed -> kw(speed * toHub) * density / ratedKw)
                .toArray();
    }

    /** It stands still below the curve's first point and above its last. */
    private double kw(double speed) {
        Map.Entry<Double, Double> below = kwBySpeed.floorEntry(speed);
        Map.Entry<Double, Double> above = kwBySpeed.ceilingEntry(speed);
        if (below == null || above == null) {
            return 0;
        }
        double span = above.getKey() - below.getKey();
        return below.getValue()
                + (span == 0 ? 0 : (above.getValue() - below.getValue()) * (speed - below.getKey()) / span);
    }

    /** Against sea level, in the US Standard Atmosphere. */
    static double densityRatio(double elevationM) {
        return Math.pow(1 - 0.0065 * elevationM / 288.15, 4.2559);
    }
}
