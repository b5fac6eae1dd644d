package org.jonaki.control.dispatch;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.BitSet;
import java.util.List;
import org.jonaki.optimizer.History;

/**
 * The shape of a site's solar day, taken from its history. The ends of the day show even where the middle was
 * curtailed. Hours are of the UTC day.
 */
record SolarDay(double noonHour, double lengthHours) {
    private static final int SLOTS = 96;
    private static final long SLOT_S = Duration.ofMinutes(15).toSeconds();
    private static final int QUARTERS_USED = 7 * SLOTS;

    /** The share of the sources' rating above which a quarter of an hour counts as lit. */
    private static final double LIT = 0.01;

    /** Six to six on the village's clock, until the history covers every hour of the day. */
    static SolarDay of(History history, double ratedKw, ZonedDateTime now) {
        List<History.Quarter> quarters = history.quarters();
        var known = new BitSet();
        var lit = new BitSet();
        for (History.Quarter quarter :
                quarters.subList(Math.max(0, quarters.size() - QUARTERS_USED), quarters.size())) {
            int slot = Math.floorMod(quarter.start().getEpochSecond() / SLOT_S, SLOTS);
            known.set(slot);
            lit.set(slot, lit.get(slot) || quarter.renewableKw() > LIT * ratedKw);
        }
        if (known.cardinality() < SLOTS || lit.isEmpty()) {
            return new SolarDay(12 - now.getOffset().getTotalSeconds() / 3_600.0, 12);
        }
        // A mean of directions, since a day may lie across midnight UTC.
        double sines = lit.stream().mapToDouble(slot -> Math.sin(angle(slot))).sum();
        double cosines = lit.stream().mapToDouble(slot -> Math.cos(angle(slot))).sum();
        return new SolarDay(Math.atan2(sines, cosines) * 12 / Math.PI, lit.cardinality() * 24.0 / SLOTS);
    }

    /** From 0 at night to 1 at noon. */
    double height(Instant time) {
        double fromNoon = Math.IEEEremainder((double) time.getEpochSecond() / 3_600 - noonHour, 24);
        return Math.abs(fromNoon) < lengthHours / 2 ? Math.cos(Math.PI * fromNoon / lengthHours) : 0;
    }

    private static double angle(int slot) {
        return 2 * Math.PI * (slot + 0.5) / SLOTS;
    }
}
