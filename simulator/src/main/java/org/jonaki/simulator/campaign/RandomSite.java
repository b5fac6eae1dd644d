package org.jonaki.simulator.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the site file of a small village that could be real. Its gensets can always carry its peak. */
final class RandomSite {
    private static final List<String> DOMESTIC = List.of("lighting", "fans", "refrigerator", "computer", "tv", "heavy");

    private final Dice dice;
    private final int peakKw;
    private final List<String> sources = new ArrayList<>();
    private final List<String> feeders = new ArrayList<>();
    private final List<String> cpus = new ArrayList<>();

    RandomSite(Dice dice, int peakKw) {
        this.dice = dice;
        this.peakKw = peakKw;
    }

    String yaml() {
        powerHouse();
        int feederCount = dice.between(0, 2);
        for (int n = 1; n <= feederCount; n++) {
            String from = n > 1 && dice.chance(0.5) ? ", from: line-1" : "";
            feeders.add("{id: line-%s%s, length_m: %s, breaker_a: %s}"
                    .formatted(n, from, dice.between(50, 200), dice.between(1, 2) * peakKw));
        }
        cpus.add("{id: clinic, categories: [critical], " + household("clinic", new ArrayList<>()) + "}");
        IntStream.rangeClosed(1, dice.between(2, 6)).forEach(n -> house(n, dice.between(0, feederCount)));
        return """
                format: 1
                name: Random village
                timezone: %s
                frequency_hz: %s
                dispatch: {strategy: %s}
                control: {lease: %ss, restore_step: %ss}
                """.formatted(
                                dice.oneOf(List.of("Asia/Dhaka", "America/La_Paz", "UTC")),
                                dice.oneOf(List.of(50, 60)),
                                dice.oneOf(List.of("predictive", "predictive", "cycle-charging", "load-following")),
                                dice.between(15, 60),
                                dice.between(10, 60))
                + list("sources", sources)
                + list("feeders", feeders)
                + list("cpus", cpus);
    }

    private void powerHouse() {
        var ids = new ArrayList<String>();
        if (dice.chance(0.85)) {
            source(ids, "array", "kind: pv, rated_kw: " + peakKw * dice.between(1, 3));
        }
        int batteries = dice.oneOf(List.of(0, 1, 1, 1, 1, 2));
        for (int n = 1; n <= batteries; n++) {
            int kw = peakKw * dice.between(10, 25) / 10 / batteries;
            source(
                    ids,
                    "battery-" + n,
                    "kind: battery, capacity_kwh: %s, max_charge_kw: %s, max_discharge_kw: %s"
                            .formatted(kw * dice.between(1, 4), kw, kw));
        }

        int gensets = batteries == 0 ? dice.between(1, 2) : dice.oneOf(List.of(0, 1, 1, 1, 2, 2));
        boolean apart = dice.chance(0.25) || ids.isEmpty();
        var engines = apart ? new ArrayList<String>() : ids;
        for (int n = 1; n <= gensets; n++) {
            source(
                    engines,
                    "genset-" + n,
                    "kind: genset, rated_kw: %s, start_cost: 1, min_run: %smin, min_rest: %smin"
                            .formatted(
                                    peakKw * dice.between(14, 26) / 10 / n, dice.between(2, 10), dice.between(1, 5)));
        }
        cpus.add("{id: plant, sources: " + ids + (batteries > 0 || !apart ? formingContactor() : "") + "}");
        if (apart) {
            cpus.add("{id: engine-room, sources: " + engines + (gensets > 0 ? formingContactor() : "") + "}");
        }
    }

    private String formingContactor() {
        return dice.chance(0.4) ? ", forms_grid: true, contactor: " + rejoining() : "";
    }

    /** Some have a contactor, and some of those a battery behind it. */
    private String household(String cpu, List<String> own) {
        if (!dice.chance(0.4)) {
            return "sources: " + own;
        }
        if (dice.chance(0.6)) {
            source(
                    own,
                    "backup-" + cpu,
                    "kind: battery, capacity_kwh: %s, max_charge_kw: %s, max_discharge_kw: %s"
                            .formatted(peakKw, peakKw / 3, peakKw / 3));
        }
        return "sources: " + own + ", contactor: " + rejoining();
    }

    private String rejoining() {
        return dice.oneOf(List.of("sync-check", "sync-check", "plain"));
    }

    private void house(int n, int feeder) {
        var roof = new ArrayList<String>();
        if (dice.chance(0.3)) {
            source(roof, "roof-" + n, "kind: pv, rated_kw: " + dice.between(1, 4));
        }
        List<String> categories = DOMESTIC.stream()
                .filter(category -> category.equals("lighting") || dice.chance(0.7))
                .toList();
        cpus.add("{id: house-%s, %scategories: %s, %s}"
                .formatted(
                        n,
                        feeder > 0 ? "feeder: line-" + feeder + ", " : "",
                        categories,
                        household("house-" + n, roof)));
    }

    private void source(List<String> wiredTo, String id, String settings) {
        wiredTo.add(id);
        sources.add("{id: " + id + ", " + settings + "}");
    }

    private static String list(String key, List<String> entries) {
        return entries.isEmpty() ? "" : entries.stream().collect(Collectors.joining("\n  - ", key + ":\n  - ", "\n"));
    }
}
