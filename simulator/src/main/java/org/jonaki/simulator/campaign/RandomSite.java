package org.jonaki.simulator.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the site file of a small village that could be real. Its gensets can always carry its peak. */
final class RandomSite {
    static final String HOME = "west";
    static final String NEIGHBOUR = "east";

    private static final List<String> DOMESTIC = List.of("lighting", "fans", "refrigerator", "computer", "tv", "heavy");

    /** Gross, so that each house is billed for just what its meter counts. */
    private static final String TARIFFS = """
            tariffs:
              - id: all
                price: 12.345
                periods: [{hours: "17:10-22:40", price: 20.5}]
                generation: {metering: gross, price: 7.77}
                fixed_charge: 100
                demand_charge: 45
            """;

    private final Dice dice;
    private final Outline outline;
    private final int peakKw;
    private final boolean trims;
    private final List<String> sources = new ArrayList<>();
    private final List<String> feeders = new ArrayList<>();
    private final List<String> breakers = new ArrayList<>();
    private final List<String> cpus = new ArrayList<>();

    /** What a village must have in common with its neighbour, and what the trial has chosen for it. */
    record Outline(String id, int peakKw, int hertz, boolean tied, boolean onGrid) {}

    RandomSite(Dice dice, Outline outline) {
        this.dice = dice;
        this.outline = outline;
        this.peakKw = outline.peakKw();
        this.trims = isTheNeighbour() || dice.chance(0.5);
    }

    String yaml() {
        int feederCount = dice.between(0, 2);
        boolean worked = dice.chance(0.75);
        for (int n = 1; n <= feederCount; n++) {
            String from = n > 1 && dice.chance(0.5) ? ", from: " + id("line-1") : "";
            feeders.add("{id: %s%s, length_m: %s, breaker_a: %s}"
                    .formatted(id("line-" + n), from, dice.between(50, 200), dice.between(1, 3) * peakKw));
            breakers.addAll(worked ? List.of(id("line-" + n)) : List.of());
        }
        powerHouse(worked && feederCount > 0);
        cpus.add("{id: " + id("clinic") + ", categories: [critical], " + household("clinic", new ArrayList<>()) + "}");
        IntStream.rangeClosed(1, dice.between(2, outline.tied() ? 3 : 6))
                .forEach(n -> house(n, dice.between(0, feederCount)));
        String tie = "{id: tie, neighbour: %s, follows: %s, length_m: 400}"
                .formatted(isTheNeighbour() ? HOME : NEIGHBOUR, isTheNeighbour());
        return """
                format: 1
                id: %s
                name: Random village
                timezone: %s
                frequency_hz: %s
                dispatch: {strategy: %s}
                control: {lease: %ss, restore_step: %ss, rotation: 5min}
                """.formatted(
                                outline.id(),
                                dice.oneOf(List.of("Asia/Dhaka", "America/La_Paz", "UTC")),
                                outline.hertz(),
                                dice.oneOf(List.of("predictive", "predictive", "cycle-charging", "load-following")),
                                dice.between(15, 60),
                                dice.between(10, 60))
                + TARIFFS
                + list("sources", sources)
                + list("feeders", feeders)
                + list("ties", outline.tied() ? List.of(tie) : List.of())
                + list("cpus", cpus);
    }

    private void powerHouse(boolean feedersAreWorked) {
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
        boolean apart = dice.chance(0.3) || ids.isEmpty();
        var engines = apart ? new ArrayList<String>() : ids;
        for (int n = 1; n <= gensets; n++) {
            source(
                    engines,
                    "genset-" + n,
                    "kind: genset, rated_kw: %s, start_cost: 1, min_run: %smin, min_rest: %smin"
                            .formatted(
                                    peakKw * dice.between(14, 26) / 10 / n, dice.between(2, 10), dice.between(1, 5)));
        }
        if (outline.onGrid()) {
            source(
                    ids,
                    "grid",
                    "kind: grid, max_import_kw: %s, max_export_kw: %s, import_price: 0.2, export_price: 0.05"
                            .formatted(peakKw * dice.between(5, 15) / 10, peakKw * dice.between(0, 1)));
        }
        breakers.addAll(outline.tied() ? List.of("tie") : List.of());
        cpus.add("{id: %s, sources: %s, breakers: %s, trims: %s%s}"
                .formatted(id("plant"), ids, breakers, trims, batteries > 0 || !apart ? formingContactor(0.4) : ""));
        if (apart) {
            engineRoom(engines, feedersAreWorked && batteries > 0);
        }
    }

    /** Out on a line, it needs a contactor to be kept off that. */
    private void engineRoom(List<String> engines, boolean mayBeFar) {
        boolean far = mayBeFar && !engines.isEmpty() && dice.chance(0.6);
        cpus.add("{id: %s, sources: %s, trims: %s%s%s}"
                .formatted(
                        id("engine-room"),
                        engines,
                        trims,
                        far ? ", feeder: " + id("line-1") : "",
                        engines.isEmpty() ? "" : formingContactor(far ? 1 : 0.4)));
    }

    private String formingContactor(double chance) {
        return dice.chance(chance) ? ", forms_grid: true, contactor: " + rejoining() : "";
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
        cpus.add("{id: %s, %scategories: %s, %s}"
                .formatted(
                        id("house-" + n),
                        feeder > 0 ? "feeder: " + id("line-" + feeder) + ", " : "",
                        categories,
                        household("house-" + n, roof)));
    }

    private void source(List<String> wiredTo, String name, String settings) {
        wiredTo.add(id(name));
        sources.add("{id: " + id(name) + ", " + settings + "}");
    }

    private boolean isTheNeighbour() {
        return outline.id().equals(NEIGHBOUR);
    }

    private String id(String name) {
        return isTheNeighbour() ? NEIGHBOUR + "-" + name : name;
    }

    private static String list(String key, List<String> entries) {
        return entries.isEmpty() ? "" : entries.stream().collect(Collectors.joining("\n  - ", key + ":\n  - ", "\n"));
    }
}
