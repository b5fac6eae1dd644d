package org.jonaki.chart;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** A linear axis that begins and ends on round numbers, with a tick every {@code step}. */
public record AxisScale(double low, double high, double step) {
    private static final int MAX_STEPS = 5;

    /** Covers the finite values, and at least {@code minSpan} from the lowest of them. */
    public static AxisScale over(DoubleStream values, double minSpan) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        double min = range.getCount() == 0 ? 0 : range.getMin();
        double magnitude = Math.max(1, Math.abs(min));
        double wanted = Math.max(range.getMax() - min, minSpan);
        double span = wanted > 0 ? Math.max(wanted, 1e-6 * magnitude) : magnitude;
        double power = Math.pow(10, Math.floor(Math.log10(span / MAX_STEPS)));
        double rough = span / MAX_STEPS / power;
        double step = power * (rough <= 1 ? 1 : rough <= 2 ? 2 : rough <= 5 ? 5 : 10);
        return new AxisScale(Math.floor(min / step + 1e-9) * step, Math.ceil((min + span) / step - 1e-9) * step, step);
    }

    /** 0 at the low end, and 1 at the high end. */
    double position(double value) {
        return (value - low) / (high - low);
    }

    List<AxisTick> ticks() {
        String format = "%,." + Math.max(0, (int) -Math.floor(Math.log10(step) + 1e-9)) + "f";
        return LongStream.rangeClosed(Math.round(low / step), Math.round(high / step))
                .mapToDouble(n -> (double) n * step)
                .mapToObj(value -> new AxisTick(position(value), String.format(Locale.ROOT, format, value)))
                .toList();
    }
}
