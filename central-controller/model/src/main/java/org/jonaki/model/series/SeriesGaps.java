package org.jonaki.model.series;

import java.time.Duration;
import java.util.OptionalInt;

/** Fills the values that are missing from even steps. A missing value is NaN. */
public final class SeriesGaps {
    /** Past this, a straight line would cut through the evening peak or the noon sun. */
    private static final Duration MAX_INTERPOLATED_GAP = Duration.ofHours(2);

    private SeriesGaps() {}

    /** Where the first gap begins that is longer than allowed, or that is all there is. */
    public static OptionalInt firstLongerThan(Duration maxGap, double[] values, Duration step) {
        long max = Math.min(maxGap.dividedBy(step), values.length - 1L);
        int length = 0;
        for (int i = 0; i < values.length; i++) {
            length = Double.isNaN(values[i]) ? length + 1 : 0;
            if (length > max) {
                return OptionalInt.of(i - length + 1);
            }
        }
        return OptionalInt.empty();
    }

    /** A short gap gets a straight line, and a longer one the same hours of the nearest day before, or else after. */
    public static double[] fill(double[] values, Duration step) {
        double[] filled = values.clone();
        int day = (int) Duration.ofDays(1).dividedBy(step);
        for (int from = 0; from < values.length; ) {
            int to = from;
            while (to < values.length && Double.isNaN(values[to])) {
                to++;
            }
            boolean brief = to - from <= MAX_INTERPOLATED_GAP.dividedBy(step);
            for (int i = from; i < to; i++) {
                double other = brief ? Double.NaN : i >= day ? filled[i - day] : fromLaterDay(values, i, day);
                filled[i] = Double.isNaN(other) ? interpolate(values, from - 1, to, i) : other;
            }
            from = to + 1;
        }
        return filled;
    }

    private static double fromLaterDay(double[] values, int index, int day) {
        int later = index;
        while (later < values.length && Double.isNaN(values[later])) {
            later += day;
        }
        return later < values.length ? values[later] : Double.NaN;
    }

    private static double interpolate(double[] values, int before, int after, int index) {
        double first = values[before < 0 ? after : before];
        double last = values[after == values.length ? before : after];
        return first + (last - first) * (index - before) / (after - before);
    }
}
