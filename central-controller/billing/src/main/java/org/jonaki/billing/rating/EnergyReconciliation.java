package org.jonaki.billing.rating;

import java.util.List;

/**
 * The energy supplied to a part of the network over some days, against what its customers' meters counted.
 *
 * @param metersWithGaps those that missed some of the time, or could not be read for a while
 */
public record EnergyReconciliation(long suppliedWh, long meteredWh, List<String> metersWithGaps) {
    /** Shares of what was supplied. A village's lines lose a few per cent, and two class 1 meters may differ by two. */
    private static final double MAX_LOSS_SHARE = 0.1;

    private static final double MAX_GAIN_SHARE = 0.02;
    private static final long MIN_SIGNIFICANT_WH = 1_000;

    /** What the difference suggests. */
    public enum Finding {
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

    public Finding finding() {
        long throughWh = Math.max(Math.abs(suppliedWh), Math.abs(meteredWh));
        if (throughWh < 10 * MIN_SIGNIFICANT_WH) {
            return Finding.TOO_LITTLE_TO_TELL;
        }
        double share = (double) lostWh() / (double) throughWh;
        if (Math.abs(lostWh()) < MIN_SIGNIFICANT_WH || (share <= MAX_LOSS_SHARE && share >= -MAX_GAIN_SHARE)) {
            return Finding.FINE;
        }
        if (!metersWithGaps.isEmpty()) {
            return Finding.INCOMPLETE;
        }
        return share > 0 ? Finding.LIKELY_THEFT : Finding.FAILING_METER;
    }
}
