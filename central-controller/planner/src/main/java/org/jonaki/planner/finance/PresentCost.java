package org.jonaki.planner.finance;

/** A {@link ComponentCost} over the project's life, in today's money. Salvage is negative, and energy is fuel or trade. */
public record PresentCost(double capital, double replacement, double upkeep, double energy, double salvage) {

    public double total() {
        return capital + replacement + upkeep + energy + salvage;
    }
}
