package org.jonaki.planner.search;

/**
 * How good a design is. One within the limits beats any that is not, and of those the nearest is best.
 *
 * @param violation how far it is past the limits, in shares of them; 0 within them
 */
public record DesignScore(double violation, double cost) implements Comparable<DesignScore> {
    public static final DesignScore WORST = new DesignScore(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    private static final double ROUNDING = 1e-9;

    public DesignScore {
        violation = violation < ROUNDING ? 0 : violation;
    }

    public boolean isWithinLimits() {
        return violation == 0;
    }

    boolean beats(DesignScore other) {
        return compareTo(other) < 0;
    }

    @Override
    public int compareTo(DesignScore other) {
        int byViolation = Double.compare(violation, other.violation);
        return byViolation != 0 ? byViolation : Double.compare(cost, other.cost);
    }
}
