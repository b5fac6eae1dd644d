package org.jonaki.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jonaki.chart.SvgChart.DataSeries;
import org.jonaki.chart.SvgChart.Style;
import org.junit.jupiter.api.Test;

/** The coordinates are worked out on paper, for a drawing of 860 by 200 whose y runs downwards. */
class SvgChartTest {
    private static final XAxis FOUR_ROWS = XAxis.ofNumbers("", new double[] {0, 2, 5, 10});

    private static SvgChart chart(Style style, XAxis axis, double[]... series) {
        return SvgChart.of(
                "",
                style,
                axis,
                Stream.of(series).map(one -> new DataSeries("", one)).toList());
    }

    @Test
    void aScaleEndsOnRoundNumbers() {
        assertThat(AxisScale.over(DoubleStream.of(130, 2_210, Double.NaN), 0).ticks())
                .extracting(AxisTick::label)
                .containsExactly("0", "500", "1,000", "1,500", "2,000", "2,500");
    }

    @Test
    void aScaleHasASpanWhenItsValuesHaveNone() {
        assertThat(AxisScale.over(DoubleStream.empty(), 0)).isEqualTo(new AxisScale(0, 1, 0.2));
        assertThat(AxisScale.over(DoubleStream.of(50, 50), 5)).isEqualTo(new AxisScale(50, 55, 1));
    }

    @Test
    void aMissingValueBreaksALine() {
        assertThat(chart(Style.LINES, FOUR_ROWS, new double[] {0, 5, Double.NaN, 10})
                        .path(0))
                .isEqualTo("M0 200h0L172 100M860 0h0");
    }

    @Test
    void dotsAreNotJoined() {
        assertThat(chart(Style.DOTS, FOUR_ROWS, new double[] {0, 5, 5, 10}).path(0))
                .isEqualTo("M0 200h0M172 100h0M430 100h0M860 0h0");
    }

    @Test
    void barsStackUpAndDownFromZero() {
        SvgChart bars = chart(
                Style.BARS, XAxis.ofNames("", List.of("a")), new double[] {2}, new double[] {-4}, new double[] {4});

        assertThat(List.of(bars.path(0), bars.path(1), bars.path(2)))
                .containsExactly("M390 120V80h80V120z", "M390 120V200h80V120z", "M390 80V0h80V80z");
    }

    @Test
    void aLongTraceKeepsASpikeOfOneSample() {
        var values = new double[100_000];
        values[50_000] = 1;

        assertThat(chart(Style.LINES, new XAxis("", row -> row / 1e5, List.of()), values)
                        .path(0))
                .contains("L430 200V0L431 200")
                .hasSizeLessThan(10_000);
    }

    @Test
    void aValueBelowTheScaleLeavesTheChartButStaysOnThePage() {
        var series = List.of(new DataSeries("", new double[] {50, 0}));

        assertThat(new SvgChart("", Style.LINES, FOUR_ROWS, series, new AxisScale(49, 51, 1), List.of()).path(0))
                .isEqualTo("M0 100h0L172 206");
    }

    @Test
    void namesStayText() {
        var chart = new SvgChart(
                "\"><b>",
                Style.BARS,
                XAxis.ofNames("<b>", List.of("<b>")),
                List.of(new DataSeries("<b>", new double[] {1})),
                new AxisScale(0, 1, 1),
                List.of(new AxisTick(0, "<b>")));

        assertThat(SvgChart.css() + chart.html())
                .contains("<style>", "&lt;b&gt;")
                .doesNotContain("<b>");
    }
}
