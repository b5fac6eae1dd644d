package org.jonaki.control.shedding;

/**
 * How much load dispatch, and the operator, can afford.
 *
 * @param whole how many categories
 * @param partKw of the one after those
 */
public record Ration(int whole, double partKw) {
    public Ration atMost(int categories) {
        return categories <= whole ? new Ration(categories, 0) : this;
    }

    public Ration orMore(Ration other) {
        return other.whole > whole || (other.whole == whole && other.partKw > partKw) ? other : this;
    }
}
