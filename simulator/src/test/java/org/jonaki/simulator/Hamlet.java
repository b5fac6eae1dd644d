package org.jonaki.simulator;

import static java.time.Duration.ofHours;

import java.nio.file.Path;
import java.time.Instant;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.BatteryBank;
import org.jonaki.simulator.plant.Engine;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.plant.SolarArray;

/** The small site that the simulator's tests share. */
public final class Hamlet {
    public static final Id CRITICAL = new Id("critical");
    public static final Id LIGHTING = new Id("lighting");
    public static final Id FANS = new Id("fans");
    public static final Id HEAVY = new Id("heavy");
    public static final Instant EVENING = Instant.parse("2026-03-01T19:00:00Z");
    public static final Site SITE = SiteFile.read(Path.of("simulator/src/test/resources/hamlet.yaml"));

    private Hamlet() {}

    public static Series steady(double loadKw, double pvKwPerKwp) {
        return new Series(EVENING, ofHours(1), new double[] {loadKw}, new double[] {pvKwPerKwp});
    }

    public static Engine genset(Plant plant) {
        return plant.source(new Id("genset"), Engine.class);
    }

    public static BatteryBank battery(Plant plant) {
        return plant.source(new Id("battery"), BatteryBank.class);
    }

    public static SolarArray array(Plant plant) {
        return plant.source(new Id("array"), SolarArray.class);
    }
}
