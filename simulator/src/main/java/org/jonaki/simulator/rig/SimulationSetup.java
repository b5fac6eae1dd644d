package org.jonaki.simulator.rig;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jonaki.control.PolicyOverrides;
import org.jonaki.control.time.TimeScale;
import org.jonaki.input.CsvWriter;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.server.store.ForecastHistoryFile;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.device.MakeChoices;
import org.jonaki.simulator.plant.SimulatedBattery;
import org.jonaki.simulator.plant.SimulatedMicrogrid;
import org.jonaki.simulator.plant.SimulatedPlant;

/**
 * All that decides how a run goes, apart from its events.
 *
 * @param step of the plant. Past a second, the network still moves a second at a step and the plant is hurried
 * @param batterySoc empty for the site file's
 * @param history how much of the series before the start the controller has already learnt
 */
public record SimulationSetup(
        Site site,
        Series series,
        Instant start,
        Duration step,
        long seed,
        OptionalDouble batterySoc,
        boolean appliances,
        boolean clouds,
        PolicyOverrides policies,
        MakeChoices makes,
        Duration history,
        List<NeighbourSetup> neighbours) {
    public static final Duration FINEST_STEP = Duration.ofMillis(200);
    private static final Duration COARSEST_STEP = Duration.ofMinutes(5);

    private static final Duration QUARTER_HOUR = Duration.ofMinutes(15);
    private static final Duration LONGEST_NETWORK_STEP = Duration.ofSeconds(1);

    public SimulationSetup {
        if (step.compareTo(FINEST_STEP) < 0 || step.compareTo(COARSEST_STEP) > 0) {
            throw new IllegalArgumentException("must be from 200ms to 5min");
        }
    }

    /** Another site on the same broker, which the first may be tied to. */
    public record NeighbourSetup(Site site, Series series, OptionalDouble batterySoc) {}

    public List<Site> sites() {
        return Stream.concat(Stream.of(site), neighbours.stream().map(NeighbourSetup::site))
                .toList();
    }

    /** The first site's {@code history.csv}, as a controller that had run through that time would have it. */
    public String historyCsv() {
        var csv = new CsvWriter().row(ForecastHistoryFile.COLUMNS);
        double solarKwp = site.solarKwp();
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

    /** How far the network's time moves at a step. */
    public Duration networkStep() {
        return step.compareTo(LONGEST_NETWORK_STEP) < 0 ? step : LONGEST_NETWORK_STEP;
    }

    public TimeScale pace() {
        return new TimeScale((double) step.toMillis() / (double) networkStep().toMillis());
    }

    public SimulationSetup withStep(Duration other) {
        return new SimulationSetup(
                site, series, start, other, seed, batterySoc, appliances, clouds, policies, makes, history, neighbours);
    }

    public EmulatedHardware buildHardware() {
        List<NeighbourSetup> all = Stream.concat(
                        Stream.of(new NeighbourSetup(site, series, batterySoc)), neighbours.stream())
                .toList();
        var plant = new SimulatedPlant(
                all.stream()
                        .map(microgrid -> new SimulatedMicrogrid.Spec(microgrid.site(), microgrid.series()))
                        .toList(),
                start,
                pace().speed(),
                seed);
        for (int index = 0; index < all.size(); index++) {
            List<SimulatedBattery> batteries = plant.microgrids().get(index).sources(SimulatedBattery.class);
            all.get(index).batterySoc().ifPresent(soc -> batteries.forEach(battery -> battery.setSoc(soc)));
        }
        if (appliances) {
            plant.startApplianceCycling();
        }
        if (clouds) {
            plant.startClouds();
        }
        return new EmulatedHardware(plant, makes);
    }
}
