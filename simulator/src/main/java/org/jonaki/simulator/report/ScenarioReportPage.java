package org.jonaki.simulator.report;

import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jonaki.chart.AxisScale;
import org.jonaki.chart.AxisTick;
import org.jonaki.chart.SvgChart;
import org.jonaki.chart.XAxis;
import org.jonaki.simulator.rig.SimulationSetup;
import org.jonaki.simulator.scenario.EventLog;
import org.jonaki.simulator.scenario.Expectation;
import org.jonaki.simulator.scenario.ScenarioResult;
import org.jonaki.simulator.scenario.ScenarioTrace;

/** The words, figures and charts of a scenario's report, so that its template holds no logic. */
public record ScenarioReportPage(ScenarioResult result) {
    private static final int MAX_LINES = 8;
    private static final int MAX_TIME_GAPS = 8;
    private static final List<Duration> TIME_GAPS = Stream.of(
                    "T1S", "T5S", "T15S", "T1M", "T2M", "T5M", "T15M", "T1H", "T3H", "T12H", "1D", "7D", "56D")
            .map(text -> Duration.parse("P" + text))
            .toList();

    public String name() {
        return result.scenario().name();
    }

    public String headline() {
        int failed = result.failures().size();
        return failed == 0
                ? "Passed all " + result.checks().size() + " checks"
                : "Failed " + failed + " of " + result.checks().size() + " checks";
    }

    public String setting() {
        SimulationSetup setup = setup();
        return "%s, %s CPUs. %s from %s, at a step of %s, %s. Seed %s."
                .formatted(
                        setup.site().name(),
                        setup.site().cpus().size(),
                        Expectation.formatDuration(result.scenario().duration()),
                        result.localTime(setup.start()),
                        Expectation.formatDuration(setup.step()),
                        result.overTheWire() ? "over real Modbus and MQTT" : "in virtual time",
                        setup.seed());
    }

    public String totals() {
        Map<String, Double> last = result.trace().last();
        return String.format(
                Locale.ROOT,
                "Fuel %.1f L. Genset starts %.0f. Unserved %.1f kWh. Blackouts %.0f.",
                last.get("fuel_l"),
                last.get("genset_starts"),
                last.get("unserved_kwh"),
                last.get("blackouts"));
    }

    public List<SvgChart> charts() {
        return Stream.of(
                        chart("Power, kW", "demand_kw|load_kw|pv_kw|battery_kw|genset_kw", false),
                        chart("Battery charge", "battery_soc", false),
                        chart("Share of households served", "served\\..*", false),
                        chart("Frequency, Hz", "frequency_hz.*", true),
                        chart("Voltage, V", "voltage_v.*", true),
                        chart("CPUs under lease", "cpus_leased", false))
                .filter(chart -> !chart.series().isEmpty())
                .toList();
    }

    private List<AxisTick> timeTicks() {
        Duration duration = result.scenario().duration();
        Duration gap = TIME_GAPS.stream()
                .filter(candidate -> duration.dividedBy(candidate) <= MAX_TIME_GAPS)
                .findFirst()
                .orElseThrow();
        String pattern = duration.toHours() >= 24 ? "d MMM HH:mm" : gap.toMinutes() > 0 ? "HH:mm" : "HH:mm:ss";
        DateTimeFormatter clock = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)
                .withZone(setup().site().timezone());
        return LongStream.rangeClosed(0, duration.dividedBy(gap))
                .mapToObj(n -> setup().start().plus(gap.multipliedBy(n)))
                .map(time -> new AxisTick(position(time), clock.format(time)))
                .toList();
    }

    private List<AxisTick> eventTicks() {
        return result.eventLog().entries().stream()
                .filter(EventLog.LogEntry::isEvent)
                .map(entry -> new AxisTick(position(entry.time()), entry.text()))
                .toList();
    }

    /** With {@code dropsZero}, a dead bus's zero runs off the bottom instead of flattening the rest. */
    private SvgChart chart(String title, String names, boolean dropsZero) {
        ScenarioTrace trace = result.trace();
        List<SvgChart.DataSeries> series = trace.names().stream()
                .filter(name -> name.matches(names))
                .limit(MAX_LINES)
                .map(name -> new SvgChart.DataSeries(name, trace.column(name)))
                .toList();
        DoubleStream values = series.stream().flatMapToDouble(line -> DoubleStream.of(line.values()));
        AxisScale scale = dropsZero
                ? AxisScale.over(values.filter(value -> value != 0), 0.2)
                : AxisScale.over(DoubleStream.concat(values, DoubleStream.of(0)), 1);
        var time = new XAxis("", row -> position(trace.times().get(row)), timeTicks());
        return new SvgChart(title, SvgChart.Style.LINES, time, series, scale, eventTicks());
    }

    private double position(Instant time) {
        return (double) Duration.between(setup().start(), time).toMillis()
                / result.scenario().duration().toMillis();
    }

    private SimulationSetup setup() {
        return result.scenario().setup();
    }
}
