package org.jonaki.simulator;

import static java.time.Duration.ofHours;

import java.nio.file.Path;
import java.time.Instant;
import org.jonaki.input.TextFile;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.SimulatedBattery;
import org.jonaki.simulator.plant.SimulatedGenset;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.plant.SimulatedPv;
import org.jonaki.simulator.scenario.Scenario;
import org.jonaki.simulator.scenario.ScenarioFile;

/** The small site that the simulator's tests share. */
public final class Hamlet {
    public static final String FILE = "simulator/src/test/resources/hamlet.yaml";
    public static final Id CRITICAL = new Id("critical");
    public static final Id LIGHTING = new Id("lighting");
    public static final Id FANS = new Id("fans");
    public static final Id HEAVY = new Id("heavy");
    public static final Instant EVENING = Instant.parse("2026-03-01T19:00:00Z");
    public static final Site SITE = SiteFile.read(Path.of(FILE));

    private Hamlet() {}

    public static Series steady(double loadKw, double pvKwPerKwp) {
        return new Series(EVENING, ofHours(1), new double[] {loadKw}, new double[] {pvKwPerKwp});
    }

    public static SimulatedPlant plant(double loadKw, double pvKwPerKwp) {
        return new SimulatedPlant(SITE, steady(loadKw, pvKwPerKwp), EVENING, 1, 1);
    }

    public static Site site(String sourcesFeedersAndCpus) {
        return SiteFile.parse(
                new TextFile("site.yaml", "format: 1\nname: Test\ntimezone: UTC\n" + sourcesFeedersAndCpus));
    }

    public static Scenario scenario(Site site, String settings) {
        return ScenarioFile.parse(
                new TextFile("scenario.yaml", "format: 1\nname: Test\nsite: site.yaml\n" + settings),
                path -> site,
                path -> path);
    }

    public static SimulatedGenset genset(SimulatedPlant plant) {
        return plant.source(new Id("genset"), SimulatedGenset.class);
    }

    public static SimulatedBattery battery(SimulatedPlant plant) {
        return plant.source(new Id("battery"), SimulatedBattery.class);
    }

    public static SimulatedPv array(SimulatedPlant plant) {
        return plant.source(new Id("array"), SimulatedPv.class);
    }
}
