package org.jonaki.simulator.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the site file of a small village that could be real. Its gensets can always carry its peak. */
final class RandomSite {
    static final String FIRST = "west";
    static final String NEIGHBOUR = "east";

    private static final List<String> DOMESTIC = List.of("lighting", "fans", "refrigerator", "computer", "tv", "heavy");

    private static final String BATTERY = "kind: battery, capacity_kwh: %s, max_charge_kw: %s, max_discharge_kw: %s";
    private static final String GENSET = "kind: genset, rated_kw: %s, start_cost: 1, min_run: %smin, min_rest: %smin";
    private static final String GRID =
            "kind: grid, max_import_kw: %s, max_export_kw: %s, import_price: 0.2, export_price: 0.05";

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

    private final RandomChoices random;
    private final Parameters parameters;
    private final int peakKw;
    private final boolean trims;
    private final List<String> sources = new ArrayList<>();
    private final List<String> feeders = new ArrayList<>();
    private final List<String> breakers = new ArrayList<>();
    private final List<String> cpus = new ArrayList<>();

    /** What the case has chosen for a village, including what it must share with its neighbour. */
    record Parameters(String id, int peakKw, int hertz, boolean tied, boolean onGrid) {}

    RandomSite(RandomChoices random, Parameters parameters) {
        this.random = random;
        this.parameters = parameters;
        this.peakKw = parameters.peakKw();
        this.trims = isTheNeighbour() || random.chance(0.5);
    }

    String yaml() {
        int feederCount = random.between(0, 2);
        boolean motorised = random.chance(0.75);
        for (int n = 1; n <= feederCount; n++) {
            String from = n > 1 && random.chance(0.5) ? ", from: " + id("line-1") : "";
            feeders.add("{id: %s%s, length_m: %s, breaker_a: %s}"
                    .formatted(id("line-" + n), from, random.between(50, 200), random.between(1, 3) * peakKw));
            breakers.addAll(motorised ? List.of(id("line-" + n)) : List.of());
        }
        addPowerHouse(motorised && feederCount > 0);
        cpus.add("{id: " + id("clinic") + ", categories: [critical], " + household("clinic", new ArrayList<>()) + "}");
        IntStream.rangeClosed(1, random.between(2, parameters.tied() ? 3 : 6))
                .forEach(n -> addHouse(n, random.between(0, feederCount)));
        String tie = "{id: tie, neighbour: %s, follows: %s, length_m: 400}"
                .formatted(isTheNeighbour() ? FIRST : NEIGHBOUR, isTheNeighbour());
        return """
                format: 1
                id: %s
                name: Random village
                timezone: %s
                frequency_hz: %s
                dispatch: {strategy: %s}
                control: {lease: %ss, restore_step: %ss, rotation: 5min}
                """.formatted(
                                parameters.id(),
                                random.oneOf(List.of("Asia/Dhaka", "America/La_Paz", "UTC")),
                                parameters.hertz(),
                                random.oneOf(List.of("predictive", "predictive", "cycle-charging", "load-following")),
                                random.between(15, 60),
                                random.between(10, 60))
                + TARIFFS
                + list("sources", sources)
                + list("feeders", feeders)
                + list("ties", parameters.tied() ? List.of(tie) : List.of())
                + list("cpus", cpus);
    }

    private void addPowerHouse(boolean motorisedFeeders) {
        var ids = new ArrayList<String>();
        if (random.chance(0.85)) {
            addSource(ids, "array", "kind: pv, rated_kw: " + peakKw * random.between(1, 3));
        }
        int batteries = random.oneOf(List.of(0, 1, 1, 1, 1, 2));
        for (int n = 1; n <= batteries; n++) {
            int kw = peakKw * random.between(10, 25) / 10 / batteries;
            addSource(ids, "battery-" + n, BATTERY.formatted(kw * random.between(1, 4), kw, kw));
        }
        int gensets = batteries == 0 ? random.between(1, 2) : random.oneOf(List.of(0, 1, 1, 1, 2, 2));
        boolean separateEngineRoom = random.chance(0.3) || ids.isEmpty();
        var gensetIds = separateEngineRoom ? new ArrayList<String>() : ids;
        for (int n = 1; n <= gensets; n++) {
            int kw = peakKw * random.between(14, 26) / 10 / n;
            addSource(gensetIds, "genset-" + n, GENSET.formatted(kw, random.between(2, 10), random.between(1, 5)));
        }
        if (parameters.onGrid()) {
            addSource(ids, "grid", GRID.formatted(peakKw * random.between(5, 15) / 10, peakKw * random.between(0, 1)));
        }
        breakers.addAll(parameters.tied() ? List.of("tie") : List.of());
        String contactor = batteries > 0 || !separateEngineRoom ? formingContactor(0.4) : "";
        cpus.add("{id: %s, sources: %s, breakers: %s, trims: %s%s}"
                .formatted(id("plant"), ids, breakers, trims, contactor));
        if (separateEngineRoom) {
            addEngineRoom(gensetIds, motorisedFeeders && batteries > 0);
        }
    }

    /** Gensets at the far end of a feeder need a contactor, so that they can be kept from feeding it. */
    private void addEngineRoom(List<String> gensetIds, boolean mayBeOnFeeder) {
        boolean onFeeder = mayBeOnFeeder && !gensetIds.isEmpty() && random.chance(0.6);
        String feeder = onFeeder ? ", feeder: " + id("line-1") : "";
        String contactor = gensetIds.isEmpty() ? "" : formingContactor(onFeeder ? 1 : 0.4);
        cpus.add("{id: %s, sources: %s, trims: %s%s%s}"
                .formatted(id("engine-room"), gensetIds, trims, feeder, contactor));
    }

    private String formingContactor(double chance) {
        return random.chance(chance) ? ", forms_grid: true, contactor: " + contactorKind() : "";
    }

    /** Some have a contactor, and some of those a battery behind it. */
    private String household(String cpu, List<String> sourceIds) {
        if (!random.chance(0.4)) {
            return "sources: " + sourceIds;
        }
        if (random.chance(0.6)) {
            addSource(sourceIds, "backup-" + cpu, BATTERY.formatted(peakKw, peakKw / 3, peakKw / 3));
        }
        return "sources: " + sourceIds + ", contactor: " + contactorKind();
    }

    private String contactorKind() {
        return random.oneOf(List.of("sync-check", "sync-check", "plain"));
    }

    private void addHouse(int n, int feeder) {
        var roof = new ArrayList<String>();
        if (random.chance(0.3)) {
            addSource(roof, "roof-" + n, "kind: pv, rated_kw: " + random.between(1, 4));
        }
        List<String> categories = DOMESTIC.stream()
                .filter(category -> category.equals("lighting") || random.chance(0.7))
                .toList();
        String name = "house-" + n;
        String place = feeder > 0 ? "feeder: " + id("line-" + feeder) + ", " : "";
        cpus.add("{id: %s, %scategories: %s, %s}".formatted(id(name), place, categories, household(name, roof)));
    }

    private void addSource(List<String> wiredTo, String name, String settings) {
        wiredTo.add(id(name));
        sources.add("{id: " + id(name) + ", " + settings + "}");
    }

    private boolean isTheNeighbour() {
        return parameters.id().equals(NEIGHBOUR);
    }

    private String id(String name) {
        return isTheNeighbour() ? NEIGHBOUR + "-" + name : name;
    }

    private static String list(String key, List<String> entries) {
        return entries.isEmpty() ? "" : entries.stream().collect(Collectors.joining("\n  - ", key + ":\n  - ", "\n"));
    }
}
