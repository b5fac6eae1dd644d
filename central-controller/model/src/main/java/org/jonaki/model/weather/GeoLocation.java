package org.jonaki.model.weather;

import org.jonaki.input.Range;

/** Where weather was taken. North and east are positive. */
public record GeoLocation(double latitude, double longitude, double elevationM) {
    public static final Range LATITUDE = Range.between(-90, 90);
    public static final Range LONGITUDE = Range.between(-180, 180);
    public static final Range ELEVATION = Range.between(-500, 9000);
}
