package org.jonaki.simulator.kit;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.jonaki.control.PolicyOverrides;
import org.jonaki.input.Range;
import org.jonaki.model.series.Series;
import org.jonaki.model.series.SeriesFile;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.device.MakeChoices;
import org.jonaki.simulator.plant.SimulatedMicrogrid;
import org.jonaki.simulator.plant.SyntheticSeries;
import org.jonaki.simulator.rig.SimulationSetup;
import org.jonaki.simulator.scenario.ScenarioFile;

/** A village that is yet to start. Each call changes this draft and returns it. */
public final class Draft {
    private final Site site;
    private Series series;
    private String start = "0:00";
    private Duration step = SimulationSetup.FINEST_STEP;
    private long seed = 1;
    private OptionalDouble soc = OptionalDouble.empty();
    private boolean randomised;
    private MakeChoices makes = MakeChoices.DEFAULT;
    private Optional<DispatchPolicy> dispatch = Optional.empty();
    private Optional<SheddingPolicy> shedding = Optional.empty();

    Draft(Site site) {
        this.site = site;
        this.series = SyntheticSeries.of(site, ScenarioFile.DEFAULT_DAY, SyntheticSeries.defaultPeakKw(site));
    }

    /** Such as {@code 19:00} or {@code 2016-03-01T19:00}, on the village's clock. */
    public Draft at(String time) {
        start = time;
        return this;
    }

    public Draft withBatterySoc(double initialSoc) {
        if (!Range.FRACTION.contains(initialSoc)) {
            throw new IllegalArgumentException("the charge is " + initialSoc + ", but must be between 0 and 1");
        }
        soc = OptionalDouble.of(initialSoc);
        return this;
    }

    /** Load and solar yield from a CSV file, in place of made-up ones. */
    public Draft withSeries(String file) {
        series = SeriesFile.read(Path.of(file), site.timezone());
        return this;
    }

    /** The same load and solar yield at every hour. */
    public Draft withSteady(double loadKw, double pvKwPerKwp) {
        series = new Series(series.time(0), Duration.ofHours(1), new double[] {loadKw}, new double[] {pvKwPerKwp});
        return this;
    }

    /** From 200 ms, the default, to 5 min. */
    public Draft withStep(Duration length) {
        step = length;
        return this;
    }

    /** Appliances switch and clouds pass at random, in the same way for the same seed. */
    public Draft withChance(long chanceSeed) {
        seed = chanceSeed;
        randomised = true;
        return this;
    }

    /** Makes a source, or a CPU's meter, the device of one of the shipped profiles. */
    public Draft withDevice(String sourceOrCpu, String profile) {
        makes = makes.with(site, sourceOrCpu, profile);
        return this;
    }

    public Draft withDispatch(DispatchPolicy policy) {
        dispatch = Optional.of(policy);
        return this;
    }

    public Draft withShedding(SheddingPolicy policy) {
        shedding = Optional.of(policy);
        return this;
    }

    public Village start() {
        var policies = new PolicyOverrides(
                dispatch.map(policy -> input -> commitment(policy.gensetsKw(Sight.of(input)))),
                shedding.map(policy -> input -> categories(policy.shed(Sight.of(input)))));
        Instant begin = SimulationSetup.parseStart(start, series.time(0).atZone(site.timezone()));
        var microgrids = List.of(new SimulatedMicrogrid.Spec(site, series, soc));
        return new Village(new SimulationSetup(
                microgrids, begin, step, seed, randomised, randomised, policies, makes, Duration.ZERO));
    }

    private Map<Genset, Double> commitment(Map<String, Double> kwById) {
        var kw = new HashMap<Genset, Double>();
        kwById.forEach((id, wanted) -> kw.put(Village.find(site.gensets(), Genset::id, id, "genset"), wanted));
        return kw;
    }

    private Set<Id> categories(Set<String> ids) {
        return ids.stream()
                .map(id -> Village.find(site.categoryIds(), known -> known, id, "category"))
                .collect(Collectors.toSet());
    }
}
