package org.jonaki.planner.report;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Where a number falls on an axis that begins and ends on round ones. */
record Scale(double low, double high, double gap) {
    private static final int GAPS = 5;

    static Scale over(DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        double least = range.getCount() == 0 ? 0 : range.getMin();
        double span = range.getMax() > least ? range.getMax() - least : Math.max(1, Math.abs(least));
        span = Math.max(span, 1e-6 * Math.max(1, Math.abs(least)));
        double power = Math.pow(10, Math.floor(Math.log10(span / GAPS)));
        double rough = span / GAPS / power;
        double gap = power * (rough <= 1 ? 1 : rough <= 2 ? 2 : rough <= 5 ? 5 : 10);
        return new Scale(Math.floor(least / gap + 1e-9) * gap, Math.ceil((least + span) / gap - 1e-9) * gap, gap);
    }

    /** From 0 to 1. */
    double share(double value) {
        return (value - low) / (high - low);
    }

    DoubleStream ticks() {
        return LongStream.rangeClosed(Math.round(low / gap), Math.round(high / gap))
                .mapToDouble(n -> (double) n * gap);
    }

    String label(double value) {
        return String.format(Locale.ROOT, "%,." + Math.max(0, (int) -Math.floor(Math.log10(gap) + 1e-9)) + "f", value);
    }
}
