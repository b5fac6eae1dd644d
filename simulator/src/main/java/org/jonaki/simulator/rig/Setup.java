package org.jonaki.simulator.rig;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jonaki.control.Policies;
import org.jonaki.control.fleet.Pace;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.server.store.HistoryFile;
import org.jonaki.simulator.device.Hardware;
import org.jonaki.simulator.device.Makes;
import org.jonaki.simulator.plant.BatteryBank;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.plant.Settlement;

/**
 * All that decides how a run goes, apart from its events.
 *
 * @param step of the plant. Past a second, the network still moves a second at a step and the plant is hurried
 * @param batterySoc empty for the site file's
 * @param history how much of the series before the start the controller has already learnt
 */
public record Setup(
        Site site,
        Series series,
        Instant start,
        Duration step,
        long seed,
        OptionalDouble batterySoc,
        boolean appliances,
        boolean clouds,
        Policies policies,
        Makes makes,
        Duration history,
        List<Neighbour> neighbours) {
    public static final Duration FINEST_STEP = Duration.ofMillis(200);
    private static final Duration COARSEST_STEP = Duration.ofMinutes(5);

    private static final Duration QUARTER = Duration.ofMinutes(15);
    private static final Duration LONGEST_TICK = Duration.ofSeconds(1);

    public Setup {
        if (step.compareTo(FINEST_STEP) < 0 || step.compareTo(COARSEST_STEP) > 0) {
            throw new IllegalArgumentException("must be from 200ms to 5min");
        }
    }

    /** Another site on the same broker, which the first may be tied to. */
    public record Neighbour(Site site, Series series, OptionalDouble batterySoc) {}

    public List<Site> sites() {
        return Stream.concat(Stream.of(site), neighbours.stream().map(Neighbour::site))
                .toList();
    }

    /** The first site's {@code history.csv}, as a controller that had run through that time would have it. */
    public String historyCsv() {
        var csv = new StringBuilder(HistoryFile.HEADER);
        double sunKwp = site.sources(Pv.class).stream().mapToDouble(Pv::ratedKw).sum();
        for (Instant time = start.minus(history); time.isBefore(start); time = time.plus(QUARTER)) {
            int row = series.rowAt(time);
            csv.append(String.format(
                    Locale.ROOT,
                    "%n%s,%s,%.3f,%.3f",
                    time,
                    QUARTER.toSeconds(),
                    series.loadKw(row),
                    sunKwp * series.pvKwPerKwp(row)));
        }
        return csv.toString();
    }

    /** How far the network's time moves at a step. */
    public Duration tick() {
        return step.compareTo(LONGEST_TICK) < 0 ? step : LONGEST_TICK;
    }

    public Pace pace() {
        return new Pace((double) step.toMillis() / (double) tick().toMillis());
    }

    public Setup withStep(Duration other) {
        return new Setup(
                site, series, start, other, seed, batterySoc, appliances, clouds, policies, makes, history, neighbours);
    }

    public Hardware build() {
        List<Neighbour> all = Stream.concat(Stream.of(new Neighbour(site, series, batterySoc)), neighbours.stream())
                .toList();
        var plant = new Plant(
                all.stream()
                        .map(one -> new Settlement.Plan(one.site(), one.series()))
                        .toList(),
                start,
                pace().speed(),
                seed);
        for (int place = 0; place < all.size(); place++) {
            List<BatteryBank> batteries = plant.settlements().get(place).sources(BatteryBank.class);
            all.get(place).batterySoc().ifPresent(soc -> batteries.forEach(battery -> battery.setSoc(soc)));
        }
        if (appliances) {
            plant.cycleAppliances();
        }
        if (clouds) {
            plant.passClouds();
        }
        return new Hardware(plant, makes);
    }
}
