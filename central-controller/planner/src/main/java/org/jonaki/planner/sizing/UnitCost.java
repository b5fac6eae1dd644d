package org.jonaki.planner.sizing;

import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.finance.ComponentCost;
import org.jonaki.planner.study.StudyFields;

/**
 * What a part costs, for each kW or kWh of its size.
 *
 * @param fixed once, whatever the size, if the part is there at all
 */
record UnitCost(double fixed, double capital, double replacement, double upkeepPerYear, double lifeYears) {

    static UnitCost read(YamlSection cost) {
        cost.allow("fixed, capital, replacement, upkeep_per_year, life_years");
        double capital = cost.required("capital").number(Range.NOT_NEGATIVE);
        return new UnitCost(
                cost.number("fixed", Range.NOT_NEGATIVE, 0),
                capital,
                cost.number("replacement", Range.NOT_NEGATIVE, capital),
                cost.number("upkeep_per_year", Range.NOT_NEGATIVE, 0),
                cost.number("life_years", StudyFields.YEARS, 25));
    }

    ComponentCost of(String part, double size) {
        return of(part, size, Double.POSITIVE_INFINITY, 0, 0);
    }

    /** With what its use adds. It lasts until it is old or worn out, whichever comes first. */
    ComponentCost of(String part, double size, double wornOutYears, double runningPerYear, double fuelPerYear) {
        double life = Math.min(lifeYears, wornOutYears);
        double upkeep = upkeepPerYear * size + runningPerYear;
        return new ComponentCost(part, fixed + capital * size, replacement * size, life, upkeep, fuelPerYear);
    }
}
