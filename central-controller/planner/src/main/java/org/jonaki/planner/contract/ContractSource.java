package org.jonaki.planner.contract;

import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.search.SearchAxis;
import org.jonaki.planner.study.StudyFields;

/**
 * A source of a contract study. A fuel cell and a gasifier are both gensets.
 *
 * @param efficiency for panels their derating, and for a battery its round trip
 * @param hours those for which a battery can give its rating
 * @param feedKw the most that a gasifier's feed can make
 */
record ContractSource(
        Kind kind,
        SearchAxis ratedKw,
        double capitalPerKw,
        double lifeYears,
        double runningPerKwh,
        double efficiency,
        double hours,
        double feedKw) {

    private static final double MJ_PER_KWH = 3.6;

    enum Kind {
        GENSET,
        PV,
        BATTERY
    }

    static ContractSource read(String id, YamlSection entry) {
        Kind kind = entry.required("kind").oneOf(Kind.class);
        YamlSection keys = entry.alsoAllowing("kind", "rated_kw", "capital_per_kw", "life_years");
        double efficiency = switch (kind) {
            case GENSET -> {
                keys.allow("running_per_kwh, feed");
                yield 1;
            }
            case PV -> keys.allow("derating").number("derating", Range.POSITIVE_FRACTION, 0.8);
            case BATTERY ->
                keys.allow("running_per_kwh, efficiency, hours").number("efficiency", Range.between(0.1, 1), 0.85);
        };
        return new ContractSource(
                kind,
                SearchAxis.sizes(id, keys, "rated_kw"),
                keys.required("capital_per_kw").number(Range.NOT_NEGATIVE),
                keys.required("life_years").number(StudyFields.YEARS),
                keys.number("running_per_kwh", Range.NOT_NEGATIVE, 0),
                efficiency,
                keys.number("hours", Range.between(0.1, 24), 4),
                keys.optional("feed").map(field -> feedKw(field.section())).orElse(Double.POSITIVE_INFINITY));
    }

    private static double feedKw(YamlSection feed) {
        feed.allow("kg_per_h, mj_per_kg, efficiency");
        return feed.required("kg_per_h").number(Range.POSITIVE)
                * feed.required("mj_per_kg").number(Range.between(1, 150))
                * feed.required("efficiency").number(Range.POSITIVE_FRACTION)
                / MJ_PER_KWH;
    }
}
