package org.jonaki.planner.resource;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import net.e175.klaus.solarpositioning.Grena3;
import net.e175.klaus.solarpositioning.SolarPosition;
import org.jonaki.model.weather.GeoLocation;

/**
 * The sun as seen from a place.
 *
 * @param azimuthRad clockwise from north
 * @param extraterrestrialWM2 on a plane that faces it, outside the atmosphere
 */
record SunPosition(double cosZenith, double azimuthRad, double extraterrestrialWM2) {
    private static final double SOLAR_CONSTANT_W_M2 = 1367;

    /** Terrestrial time less universal time, in the typical year. */
    private static final double DELTA_T_S = 69;

    static SunPosition at(GeoLocation location, Instant time) {
        ZonedDateTime utc = time.atZone(ZoneOffset.UTC);
        SolarPosition position =
                Grena3.calculateSolarPosition(utc, location.latitude(), location.longitude(), DELTA_T_S);
        return new SunPosition(
                Math.cos(Math.toRadians(position.zenithAngle())),
                Math.toRadians(position.azimuth()),
                SOLAR_CONSTANT_W_M2 * (1 + 0.033 * Math.cos(2 * Math.PI * utc.getDayOfYear() / 365)));
    }

    /** What level ground would get with no atmosphere. */
    double extraterrestrialHorizontalWM2() {
        return extraterrestrialWM2 * Math.max(0, cosZenith);
    }

    /** Of the angle between the sun and a plane's normal; 0 when the sun is behind the plane or the horizon. */
    double cosIncidence(double tiltRad, double planeAzimuthRad) {
        double sinZenith = Math.sqrt(1 - cosZenith * cosZenith);
        double cos =
                cosZenith * Math.cos(tiltRad) + sinZenith * Math.sin(tiltRad) * Math.cos(azimuthRad - planeAzimuthRad);
        return cosZenith > 0 ? Math.max(0, cos) : 0;
    }
}
