package org.jonaki.model.weather;

import org.jonaki.input.Range;

/** What a weather file can say of an hour. Irradiance is in W/m², wind in m/s, and yields in kW for each kW. */
public enum WeatherVariable {
    GHI("global horizontal irradiance", -50, 2000),
    DNI("direct normal irradiance", -50, 2000),
    DHI("diffuse irradiance", -50, 2000),
    IN_PLANE("irradiance on the array", -50, 2000),
    AIR_C("air temperature", -95, 70),
    WIND_M_S("wind speed", 0, 120),
    PV_YIELD("solar output", -0.05, 1.5),
    WIND_YIELD("wind output", -0.05, 1.5);

    private final String description;
    private final double min;
    private final double max;

    WeatherVariable(String description, double min, double max) {
        this.description = description;
        this.min = min;
        this.max = max;
    }

    public String description() {
        return description;
    }

    Range range() {
        return Range.between(min, max);
    }
}
