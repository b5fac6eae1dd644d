package org.jonaki.simulator.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.scenario.Happening;
import org.jonaki.simulator.scenario.Scenario;
import org.jonaki.simulator.scenario.ScenarioFile;
import org.jonaki.simulator.scenario.Target;

/** One seed of a campaign, as the two files that a person could have written, and can edit and run. */
public record Trial(long seed, String siteYaml, String scenarioYaml) {
    private static final int LAST_START_S = 1_200;
    private static final int LONGEST_FAULT_S = 600;

    /** Past the longest that the checker allows any of these villages for recovering. */
    private static final int CALM_S = 1_800;

    /** Closing out of step is the violation itself, so only a scenario that means to break that rule does it. */
    static final List<Happening> KINDS = Stream.of(Happening.values())
            .filter(kind -> kind != Happening.FORCE_CLOSE)
            .toList();

    public static Trial of(long seed) {
        var dice = new Dice(seed);
        int peakKw = dice.between(10, 40);
        String siteYaml = new RandomSite(dice, peakKw).yaml();
        Site site = SiteFile.parse(new TextFile("site.yaml", siteYaml));
        var yaml = new StringBuilder("""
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
                """.formatted(
                        seed,
                        peakKw,
                        dice.between(0, 23),
                        LAST_START_S + LONGEST_FAULT_S + CALM_S,
                        dice.between(0, 1_000_000),
                        dice.oneOf(List.of(0.2, 0.22, 0.25, 0.3, 0.6, 0.98))));
        // Two of a kind would end each other.
        var kinds = new ArrayList<>(KINDS.stream()
                .filter(kind -> kind.target().isOptional()
                        || !kind.target().choices(site).isEmpty())
                .toList());
        for (int count = dice.between(3, 10); count > 0; count--) {
            Happening kind = dice.oneOf(kinds);
            kinds.remove(kind);
            yaml.append("  - ").append(event(kind, site, dice)).append('\n');
        }
        List<Id> gensets = Target.GENSET.choices(site);
        if (!gensets.isEmpty() && dice.chance(0.1)) {
            yaml.append(badDay(dice.oneOf(gensets)));
        }
        return new Trial(seed, siteYaml, yaml.toString());
    }

    public Scenario scenario() {
        Site site = SiteFile.parse(new TextFile("site.yaml", siteYaml));
        return ScenarioFile.parse(new TextFile("scenario.yaml", scenarioYaml), path -> site, path -> path);
    }

    /** A genset that fails each time that it is reset, until a technician mends it and clears its lock-out. */
    private static String badDay(Id genset) {
        return IntStream.range(0, 5)
                        .mapToObj(n ->
                                "  - {at: %ss, do: fail-to-start, target: %s, for: 299s}\n".formatted(300 * n, genset))
                        .collect(Collectors.joining())
                + "  - {at: %ss, do: out-of-auto, target: %s, for: 30s}\n"
                        .formatted(LAST_START_S + LONGEST_FAULT_S + 60, genset);
    }

    private static String event(Happening kind, Site site, Dice dice) {
        var event = new StringBuilder("{at: " + dice.between(0, LAST_START_S) + "s, do: " + kind.word());
        List<Id> targets = kind.target().choices(site);
        if (!kind.target().isOptional() || (!targets.isEmpty() && dice.chance(0.5))) {
            // The power house and its sources come first, and most can go wrong there.
            event.append(", target: ")
                    .append(dice.oneOf(dice.chance(0.5) ? targets : targets.subList(0, Math.min(3, targets.size()))));
        }
        amount(kind, dice).ifPresent(amount -> event.append(", amount: ").append(amount));
        if (!kind.isInstant()) {
            event.append(", for: ")
                    .append(dice.between(1, dice.oneOf(List.of(10, 90, LONGEST_FAULT_S))))
                    .append('s');
        }
        return event.append('}').toString();
    }

    private static Optional<Number> amount(Happening kind, Dice dice) {
        List<Number> choices = switch (kind) {
            case LOAD -> List.of(0, 0.3, 1.5, 2, 4);
            case SUN -> List.of(0, 0.2, 1.3);
            case SET_SOC -> List.of(0.12, 0.19, 0.5, 1);
            case LYING -> List.of(-1, 0, 0.5, 2, 10);
            case LOSE_MESSAGES -> List.of(0.1, 0.5, 0.9);
            case DELAY_MESSAGES, REORDER_MESSAGES -> List.of(1, 4, 12, 45);
            case DOUBLE_MESSAGES -> List.of(2, 30, 300);
            case CLOCK_JUMP -> List.of(-490_000, -5, 1, 9_000);
            default -> List.of();
        };
        return choices.isEmpty() ? Optional.empty() : Optional.of(dice.oneOf(choices));
    }
}
