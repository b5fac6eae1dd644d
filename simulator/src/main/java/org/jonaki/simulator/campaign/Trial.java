package org.jonaki.simulator.campaign;

import java.util.List;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.simulator.scenario.Scenario;
import org.jonaki.simulator.scenario.ScenarioFile;

/** One seed of a campaign, as the two files that a person could have written, and can edit and run. */
public record Trial(long seed, String siteYaml, String scenarioYaml) {
    /** Past the longest that the checker allows any of these villages for recovering. */
    private static final int CALM_S = 1_800;

    public static Trial of(long seed) {
        var dice = new Dice(seed);
        int peakKw = dice.between(10, 40);
        String siteYaml = new RandomSite(dice, peakKw).yaml();
        var faults = new RandomFaults(dice, site(siteYaml));
        faults.scatter();
        // By turns and not by chance, so that even a short campaign has each.
        switch (Math.floorMod(seed, 10)) {
            case 0 -> faults.gensetsThatNeverStart();
            case 1, 4, 7 -> faults.shortageUnderAFault();
            case 2, 5, 8 -> faults.blackoutAndAShortCircuit();
            default -> {}
        }
        return new Trial(seed, siteYaml, """
                format: 1
                name: Campaign seed %s
                site: site.yaml
                peak_load_kw: %s
                start: "%s:00"
                duration: %ss
                seed: %s
                battery_soc: %s
                appliances: true
                clouds: true
                events:
                %s""".formatted(
                        seed,
                        peakKw,
                        dice.between(0, 23),
                        faults.endS() + CALM_S,
                        dice.between(0, 1_000_000),
                        dice.oneOf(List.of(0.2, 0.22, 0.25, 0.3, 0.6, 0.98)),
                        faults.yaml()));
    }

    public Scenario scenario() {
        return ScenarioFile.parse(new TextFile("scenario.yaml", scenarioYaml), path -> site(siteYaml), path -> path);
    }

    private static Site site(String yaml) {
        return SiteFile.parse(new TextFile("site.yaml", yaml));
    }
}
