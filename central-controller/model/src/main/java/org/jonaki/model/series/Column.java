package org.jonaki.model.series;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.model.site.Renewable;

/** What a series can hold, and the names and units under which spreadsheets and loggers write it. */
public enum Column {
    LOAD("load_kw"),
    PV("pv_kw_per_kwp"),
    WIND("wind_kw_per_kw"),
    HYDRO("hydro_kw_per_kw");

    /** Cloud edges can lift an array past its rating, but never this far: more means watts, or a whole plant. */
    private static final Range YIELD = Range.between(0, 1.5);

    private final String key;

    Column(String key) {
        this.key = key;
    }

    /** A column's name, with the kW or kWh in one of its units. */
    record Heading(String name, double scaleToKilo, boolean energy) {

        double toKw(Duration step) {
            return energy ? scaleToKilo * 3600 / step.toSeconds() : scaleToKilo;
        }
    }

    /** The column with a source's yield. It is the one that is named after the source's kind. */
    public static Column of(Renewable source) {
        return valueOf(source.kind().toUpperCase(Locale.ROOT));
    }

    /** Its name in a clean file. */
    public String key() {
        return key;
    }

    Range range() {
        return this == LOAD ? Range.NOT_NEGATIVE : YIELD;
    }

    List<String> baseNames() {
        return switch (this) {
            case LOAD -> List.of("load", "demand", "consumption", "power", "energy");
            case PV -> List.of("pv", "solar");
            case WIND -> List.of("wind");
            case HYDRO -> List.of("hydro");
        };
    }

    /** The likeliest first, since a file may have both a load and some other power. */
    List<Heading> headings() {
        String per = this == LOAD ? "" : key.substring(key.indexOf("_per_"));
        return baseNames().stream()
                .flatMap(baseName -> Stream.of(
                        new Heading(baseName + "_kw" + per, 1, false),
                        new Heading(baseName + "_w" + per, 1e-3, false),
                        new Heading(baseName + "_mw" + per, 1e3, false),
                        new Heading(baseName + "_kwh" + per, 1, true),
                        new Heading(baseName + "_wh" + per, 1e-3, true),
                        new Heading(baseName + "_mwh" + per, 1e3, true)))
                .toList();
    }

    Optional<Heading> headingIn(CsvTable table) {
        return headings().stream().filter(heading -> table.has(heading.name())).findFirst();
    }
}
