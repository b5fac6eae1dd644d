package org.jonaki.planner.search;

/**
 * How good a design is. One within the limits beats any that is not, and of those the nearest is best.
 *
 * @param excess how far it is past the limits, in shares of them; 0 within them
 */
public record Score(double excess, double cost) implements Comparable<Score> {
    public static final Score WORST = new Score(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    private static final double ROUNDING = 1e-9;

    public Score {
        excess = excess < ROUNDING ? 0 : excess;
    }

    public boolean isWithinLimits() {
        return excess == 0;
    }

    boolean beats(Score other) {
        return compareTo(other) < 0;
    }

    @Override
    public int compareTo(Score other) {
        int byExcess = Double.compare(excess, other.excess);
        return byExcess != 0 ? byExcess : Double.compare(cost, other.cost);
    }
}
