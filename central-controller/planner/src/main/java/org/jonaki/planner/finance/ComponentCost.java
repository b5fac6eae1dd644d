package org.jonaki.planner.finance;

/**
 * What one part of a plant costs.
 *
 * @param replacement paid each time that it wears out. The life left at the end is salvaged at the same rate
 */
public record ComponentCost(
        String part, double capital, double replacement, double lifeYears, double upkeepPerYear, double energyPerYear) {

    /** Paid for once, and never worn out. */
    public static ComponentCost withoutReplacement(
            String part, double capital, double upkeepPerYear, double energyPerYear) {
        return new ComponentCost(part, capital, 0, 1, upkeepPerYear, energyPerYear);
    }

    /** The same over the project's life, in today's money. Salvage is negative, and energy is fuel or trade. */
    public record Present(double capital, double replacement, double upkeep, double energy, double salvage) {

        public double total() {
            return capital + replacement + upkeep + energy + salvage;
        }
    }
}
