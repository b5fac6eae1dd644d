package org.jonaki.planner.sizing;

import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.planner.money.Outlay;
import org.jonaki.planner.study.Values;

/**
 * What a part costs, for each kW or kWh of its size.
 *
 * @param fixed once, whatever the size, if the part is there at all
 */
record Price(double fixed, double capital, double replacement, double upkeepPerYear, double lifeYears) {

    static Price read(Section cost) {
        cost.allow("fixed", "capital", "replacement", "upkeep_per_year", "life_years");
        double capital = cost.required("capital").number(Range.NOT_NEGATIVE);
        return new Price(
                cost.number("fixed", Range.NOT_NEGATIVE, 0),
                capital,
                cost.number("replacement", Range.NOT_NEGATIVE, capital),
                cost.number("upkeep_per_year", Range.NOT_NEGATIVE, 0),
                cost.number("life_years", Values.YEARS, 25));
    }

    Outlay of(String part, double size) {
        return of(part, size, Double.POSITIVE_INFINITY, 0, 0);
    }

    /** With what its use adds. It lasts until it is old or worn out, whichever comes first. */
    Outlay of(String part, double size, double wornOutYears, double runningPerYear, double fuelPerYear) {
        return new Outlay(
                part,
                fixed + capital * size,
                replacement * size,
                Math.min(lifeYears, wornOutYears),
                upkeepPerYear * size + runningPerYear,
                fuelPerYear);
    }
}
