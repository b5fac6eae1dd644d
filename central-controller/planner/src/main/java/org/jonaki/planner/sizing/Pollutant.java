package org.jonaki.planner.sizing;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.input.YamlSection;

/** The six that a study counts. */
enum Pollutant {
    CO2(2690),
    CO(15.6),
    HYDROCARBONS(5.75),
    PARTICULATES(5.09),
    SO2(4.76),
    NOX(72.4);

    /** Typical of a small engine whose exhaust is not treated. */
    private final double dieselGPerL;

    Pollutant(double dieselGPerL) {
        this.dieselGPerL = dieselGPerL;
    }

    /** Grams for each unit of fuel or of imported energy. */
    static Map<Pollutant, Double> read(YamlSection emissions, boolean diesel) {
        emissions.allow(Stream.of(values()).map(Spelling::word).toList());
        var grams = new EnumMap<Pollutant, Double>(Pollutant.class);
        for (Pollutant one : values()) {
            grams.put(one, emissions.number(Spelling.word(one), Range.NOT_NEGATIVE, diesel ? one.dieselGPerL : 0));
        }
        return grams;
    }
}
