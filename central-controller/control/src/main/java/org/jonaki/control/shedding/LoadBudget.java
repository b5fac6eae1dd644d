package org.jonaki.control.shedding;

/**
 * How much load dispatch, and the operator, can afford.
 *
 * @param fullCategories how many categories
 * @param partialKw of the one after those
 */
public record LoadBudget(int fullCategories, double partialKw) {
    public LoadBudget atMost(int categories) {
        return categories <= fullCategories ? new LoadBudget(categories, 0) : this;
    }

    public LoadBudget max(LoadBudget other) {
        int order = Integer.compare(other.fullCategories, fullCategories);
        return order > 0 || (order == 0 && other.partialKw > partialKw) ? other : this;
    }
}
