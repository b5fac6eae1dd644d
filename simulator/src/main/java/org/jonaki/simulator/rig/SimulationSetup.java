package org.jonaki.simulator.rig;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import org.jonaki.control.PolicyOverrides;
import org.jonaki.control.time.TimeScale;
import org.jonaki.input.CsvWriter;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.server.store.ForecastHistoryFile;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.device.MakeChoices;
import org.jonaki.simulator.plant.SimulatedMicrogrid;
import org.jonaki.simulator.plant.SimulatedPlant;

/**
 * Everything that decides how a run goes, apart from its events.
 *
 * @param microgrids the scenario's own site, and then its neighbours on the same broker
 * @param step in plant time. Above a second, network time still moves a second at each step
 * @param history how much of the series before the start the first site's controller has already learnt
 */
public record SimulationSetup(
        List<SimulatedMicrogrid.Spec> microgrids,
        Instant start,
        Duration step,
        long seed,
        boolean appliances,
        boolean clouds,
        PolicyOverrides policies,
        MakeChoices makes,
        Duration history) {
    public static final Duration FINEST_STEP = Duration.ofMillis(200);
    private static final Duration COARSEST_STEP = Duration.ofMinutes(5);

    private static final Duration QUARTER_HOUR = Duration.ofMinutes(15);
    private static final Duration LONGEST_NETWORK_STEP = Duration.ofSeconds(1);

    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("H:mm[:ss]", Locale.ROOT);

    public SimulationSetup {
        if (step.compareTo(FINEST_STEP) < 0 || step.compareTo(COARSEST_STEP) > 0) {
            throw new IllegalArgumentException("must be from 200ms to 5min");
        }
    }

    /** The first site. */
    public Site site() {
        return microgrids.get(0).site();
    }

    public List<Site> sites() {
        return microgrids.stream().map(SimulatedMicrogrid.Spec::site).toList();
    }

    /** The first site's {@code history.csv}, as a controller that had run through that time would have it. */
    public String historyCsv() {
        var csv = new CsvWriter().row(ForecastHistoryFile.COLUMNS);
        Series series = microgrids.get(0).series();
        double solarKwp = site().solarKwp();
        for (Instant time = start.minus(history); time.isBefore(start); time = time.plus(QUARTER_HOUR)) {
            int row = series.rowAt(time);
            csv.row(
                    time,
                    QUARTER_HOUR.toSeconds(),
                    CsvWriter.fixed(series.loadKw(row), 3),
                    CsvWriter.fixed(solarKwp * series.pvKwPerKwp(row), 3));
        }
        return csv.toString().stripTrailing();
    }

    /** How far network time moves at each step. */
    public Duration networkStep() {
        return step.compareTo(LONGEST_NETWORK_STEP) < 0 ? step : LONGEST_NETWORK_STEP;
    }

    public TimeScale timeScale() {
        return new TimeScale((double) step.toMillis() / (double) networkStep().toMillis());
    }

    public SimulationSetup withStep(Duration other) {
        return new SimulationSetup(microgrids, start, other, seed, appliances, clouds, policies, makes, history);
    }

    public EmulatedHardware buildHardware() {
        var plant = new SimulatedPlant(microgrids, start, timeScale().speed(), seed);
        if (appliances) {
            plant.startApplianceCycling();
        }
        if (clouds) {
            plant.startClouds();
        }
        return new EmulatedHardware(plant, makes);
    }

    /** A date and time, or a time on the day of {@code day}, on that day's clock. */
    public static Instant parseStart(String text, ZonedDateTime day) {
        try {
            ZonedDateTime start = text.contains("-")
                    ? LocalDateTime.parse(text.replace(' ', 'T')).atZone(day.getZone())
                    : day.with(LocalTime.parse(text, CLOCK));
            return start.toInstant();
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException("must be like 18:30 or 2016-03-01T18:30", e);
        }
    }
}
