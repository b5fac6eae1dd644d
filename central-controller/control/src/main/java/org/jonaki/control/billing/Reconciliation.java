package org.jonaki.control.billing;

import java.util.List;

/**
 * What went into a part of the network over some days, against what its customers' meters counted.
 *
 * @param unsure the meters that missed some of the time, or could not be read for a while
 */
public record Reconciliation(long suppliedWh, long meteredWh, List<String> unsure) {
    /** Shares of what was supplied. A village's lines lose a few per cent, and two class 1 meters may differ by two. */
    private static final double MOST_LOSS = 0.1;

    private static final double MOST_GAIN = 0.02;
    private static final long LEAST_WH = 1_000;

    /** What to make of it. */
    public enum Verdict {
        FINE,
        TOO_LITTLE_TO_TELL,
        /** Some meters have gaps, which may be all that is missing. */
        INCOMPLETE,
        /** More is lost than lines lose: a hook on the line, a bypassed meter, or one that counts too little. */
        LIKELY_THEFT,
        /** More was sold than supplied, so a meter is wrong. */
        FAILING_METER
    }

    public long lostWh() {
        return suppliedWh - meteredWh;
    }

    public Verdict verdict() {
        long throughWh = Math.max(Math.abs(suppliedWh), Math.abs(meteredWh));
        if (throughWh < 10 * LEAST_WH) {
            return Verdict.TOO_LITTLE_TO_TELL;
        }
        double share = (double) lostWh() / (double) throughWh;
        if (Math.abs(lostWh()) < LEAST_WH || (share <= MOST_LOSS && share >= -MOST_GAIN)) {
            return Verdict.FINE;
        }
        if (!unsure.isEmpty()) {
            return Verdict.INCOMPLETE;
        }
        return share > 0 ? Verdict.LIKELY_THEFT : Verdict.FAILING_METER;
    }
}
