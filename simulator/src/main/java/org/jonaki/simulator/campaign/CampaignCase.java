package org.jonaki.simulator.campaign;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.simulator.plant.MergedSite;
import org.jonaki.simulator.scenario.Scenario;
import org.jonaki.simulator.scenario.ScenarioFile;

/**
 * One seed of a campaign, as site and scenario files that a person can edit and run.
 *
 * @param files their texts, by name
 */
public record CampaignCase(long seed, Map<String, String> files) {
    private static final String SCENARIO = "scenario.yaml";
    private static final String SITE = "site.yaml";
    private static final String NEIGHBOUR = "neighbour.yaml";

    /** Longer than the checker allows any of these villages for recovery. */
    private static final int RECOVERY_S = 1_800;

    private static final List<Double> START_SOCS = List.of(0.2, 0.22, 0.25, 0.3, 0.6, 0.98);

    public static CampaignCase of(long seed) {
        var random = new RandomChoices(seed);
        // Chosen by the seed's remainder and not at random, so that even a short campaign has each kind of site.
        boolean tied = Math.floorMod(seed, 4) == 3;
        boolean onGrid = Math.floorMod(seed, 3) == 0;
        var first = new RandomSite.Parameters(
                RandomSite.FIRST, random.between(10, 40), random.oneOf(List.of(50, 60)), tied, onGrid);
        var files = new LinkedHashMap<String, String>();
        files.put(SITE, new RandomSite(random, first).yaml());
        String neighbours = "";
        if (tied) {
            int peakKw = random.between(10, 40);
            var other = new RandomSite.Parameters(RandomSite.NEIGHBOUR, peakKw, first.hertz(), true, false);
            files.put(NEIGHBOUR, new RandomSite(random, other).yaml());
            neighbours = "neighbours: [{site: %s, peak_load_kw: %s, battery_soc: %s}]\n"
                    .formatted(NEIGHBOUR, peakKw, random.oneOf(START_SOCS));
        }
        List<Site> sites =
                files.keySet().stream().map(name -> site(files, name)).toList();
        RandomFaults faults = faults(seed, random, MergedSite.of(sites));
        files.put(SCENARIO, """
                format: 1
                name: Campaign seed %s
                site: site.yaml
                %speak_load_kw: %s
                start: "%s:00"
                duration: %ss
                seed: %s
                battery_soc: %s
                appliances: true
                clouds: true
                events:
                %s""".formatted(
                        seed,
                        neighbours,
                        first.peakKw(),
                        random.between(0, 23),
                        faults.endS() + RECOVERY_S,
                        random.between(0, 1_000_000),
                        random.oneOf(START_SOCS),
                        faults.yaml()));
        return new CampaignCase(seed, files);
    }

    public Scenario scenario() {
        return ScenarioFile.parse(
                new TextFile(SCENARIO, requireNonNull(files.get(SCENARIO))),
                path -> site(files, path.toString()),
                path -> path);
    }

    private static RandomFaults faults(long seed, RandomChoices random, Site merged) {
        var faults = new RandomFaults(random, merged);
        faults.addSingleFaults();
        switch (Math.floorMod(seed, 10)) {
            case 0 -> faults.addGensetsThatNeverStart();
            case 1, 4, 7 -> faults.addShortageUnderAFault();
            case 2, 5, 8 -> faults.addBlackoutAndShortCircuit();
            default -> faults.addFeederFaultAndLockOut();
        }
        return faults;
    }

    private static Site site(Map<String, String> files, String name) {
        return SiteFile.parse(new TextFile(name, requireNonNull(files.get(name))));
    }
}
