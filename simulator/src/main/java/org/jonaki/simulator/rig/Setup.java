package org.jonaki.simulator.rig;

import java.time.Duration;
import java.time.Instant;
import java.util.OptionalDouble;
import org.jonaki.control.Policies;
import org.jonaki.control.fleet.Pace;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.simulator.device.Hardware;
import org.jonaki.simulator.device.Makes;
import org.jonaki.simulator.plant.BatteryBank;
import org.jonaki.simulator.plant.Plant;

/**
 * All that decides how a run goes, apart from its events.
 *
 * @param step of the plant. Past a second, the network still moves a second at a step and the plant is hurried
 * @param batterySoc empty for the site file's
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
        Makes makes) {
    public static final Duration FINEST_STEP = Duration.ofMillis(200);
    public static final Duration COARSEST_STEP = Duration.ofMinutes(5);

    private static final Duration LONGEST_TICK = Duration.ofSeconds(1);

    public Setup {
        if (step.compareTo(FINEST_STEP) < 0 || step.compareTo(COARSEST_STEP) > 0) {
            throw new IllegalArgumentException("must be from 200ms to 5min");
        }
    }

    /** How far the network's time moves at a step. */
    public Duration tick() {
        return step.compareTo(LONGEST_TICK) < 0 ? step : LONGEST_TICK;
    }

    public Pace pace() {
        return new Pace((double) step.toMillis() / (double) tick().toMillis());
    }

    public Setup withStep(Duration other) {
        return new Setup(site, series, start, other, seed, batterySoc, appliances, clouds, policies, makes);
    }

    public Hardware build() {
        var plant = new Plant(site, series, start, pace().speed(), seed);
        batterySoc.ifPresent(soc -> plant.sources(BatteryBank.class).forEach(battery -> battery.setSoc(soc)));
        if (appliances) {
            plant.cycleAppliances();
        }
        if (clouds) {
            plant.passClouds();
        }
        return new Hardware(plant, makes);
    }
}
