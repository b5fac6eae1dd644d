package org.jonaki.optimizer;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jonaki.model.site.Genset;
import org.jonaki.optimizer.plant.DispatchModel;
import org.jonaki.optimizer.plant.GensetConstraints;

/** Puts a choice into words for an operator. */
final class Explanation {
    private static final DateTimeFormatter SOON = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);
    private static final DateTimeFormatter LATER = DateTimeFormatter.ofPattern("EEE HH:mm", Locale.ENGLISH);
    /** Estimates are no better than this, and a sentence that changed each minute would be hard to read. */
    private static final long ROUNDING_S = 600;

    private final DispatchChoice choice;
    private final Function<DispatchStep, DispatchChoice> strategy;
    private final DispatchStep turn;
    private final DispatchModel plant;
    private final Dispatch dispatch;

    /** {@code strategy} is what made the choice. It is asked again, to see what the choice hung on. */
    Explanation(DispatchChoice choice, Function<DispatchStep, DispatchChoice> strategy) {
        this.choice = choice;
        this.strategy = strategy;
        this.turn = choice.step();
        this.plant = turn.plant();
        this.dispatch = choice.dispatch();
    }

    String byRule(boolean keepsCharging) {
        Optional<String> aim = keepsCharging ? Optional.of("charging the battery to its set-point") : Optional.empty();
        return sentence(Optional.empty(), Optional.empty(), whyOn(aim, "there is too little to spare without it"));
    }

    /** The times are when the set of gensets changes, when shedding eases, and when the battery alone gives out. */
    String byPlan(Optional<Instant> gensetsUntil, Optional<Instant> shedUntil, Optional<Instant> floorTime) {
        Optional<String> aim = floorTime.map(time -> "the battery would reach its floor at " + clock(rounded(time)));
        return sentence(gensetsUntil, shedUntil, whyOn(aim, "that costs least over the coming hours"));
    }

    private String sentence(Optional<Instant> gensetsUntil, Optional<Instant> shedUntil, String whyOn) {
        boolean sheds = dispatch.shedKw() > 0 || choice.restoreDelayed();
        if (choice.gensets() != 0) {
            String on = list(dispatch.gensetKw().keySet().stream().sorted()) + " on" + until(gensetsUntil);
            return on + ": " + whyOn + (sheds ? "; " + shedding(shedUntil) : "");
        }
        if (sheds) {
            return shedding(shedUntil);
        }
        return plant.gensets().isEmpty()
                ? carriers()
                : list(plant.gensets().stream().map(Genset::id)) + " off" + until(gensetsUntil) + ": " + carriers();
    }

    /** The most pressing cause that holds, where {@code aim} is the strategy's own. */
    private String whyOn(Optional<String> aim, String otherwise) {
        GensetConstraints constraints = turn.meritOrder().constraints();
        int free = choice.gensets() & ~constraints.mustRun(turn.running(), turn.locked());
        if (free == 0 && (choice.gensets() & ~constraints.noStop()) == 0) {
            return "the timetable requires it";
        }
        Situation now = turn.now();
        if (turn.meritOrder().reservePenalty(0, now.demandKw(), now.netKw(), turn.usableKwh()) > 0) {
            return need().or(() -> aim).orElse("keeping the reserve");
        }
        return need().or(() -> aim).orElse(isHeldByMinimumRun() ? "the minimum run is not over" : otherwise);
    }

    private boolean isHeldByMinimumRun() {
        return (choice.gensets() & ~strategy.apply(turn.withoutMinimumRuns()).gensets() & turn.locked()) != 0;
    }

    private Optional<String> need() {
        double lackingKw = turn.now().netKw() - turn.meritOrder().importKw();
        if (lackingKw <= turn.dischargeLimitKw()) {
            return Optional.empty();
        }
        if (plant.battery().capacityKwh() == 0) {
            return Optional.of("the other sources cannot carry the load");
        }
        return Optional.of(
                lackingKw > plant.battery().maxDischargeKw()
                        ? "the load is more than the battery can give"
                        : "the battery is too low to carry the load");
    }

    private String carriers() {
        boolean imports = dispatch.gridKw().values().stream().anyMatch(kw -> kw > DispatchStep.NEGLIGIBLE_KW);
        List<String> carriers = Stream.of(
                        turn.now().renewableKw() > 0 ? "renewables" : "",
                        dispatch.batteryKw() > DispatchStep.NEGLIGIBLE_KW ? "the battery" : "",
                        imports ? "the grid" : "")
                .filter(name -> !name.isEmpty())
                .toList();
        return carriers.isEmpty() ? "there is no load" : "the load is on " + list(carriers.stream());
    }

    private String shedding(Optional<Instant> until) {
        List<DispatchModel.LoadCategory> cut =
                plant.loads().subList(choice.served(), plant.loads().size());
        String names = cut.isEmpty() ? "load" : list(cut.stream().map(DispatchModel.LoadCategory::id));
        return "shedding " + names + until(until) + ": " + whyShed(cut);
    }

    private String whyShed(List<DispatchModel.LoadCategory> cut) {
        if (choice.restoreDelayed()) {
            return "waiting until there is enough to spare";
        }

        if (turn.now().netKw() - dispatch.shedKw() >= turn.maxSupplyKw() - DispatchStep.NEGLIGIBLE_KW) {
            return "the available sources cannot give more";
        }
        if (!plant.fuelSurcharges().isEmpty()) {
            return "the fuel would not last otherwise";
        }
        return cut.stream().allMatch(DispatchModel.LoadCategory::tradable)
                ? "the energy is worth more than this load"
                : "saving the battery for more important loads";
    }

    private String until(Optional<Instant> time) {
        return time.map(end -> " until " + clock(end)).orElse("");
    }

    private String clock(Instant time) {
        boolean soon = Duration.between(choice.start(), time).toHours() < 23;
        return (soon ? SOON : LATER).format(time.atZone(plant.site().timezone()));
    }

    private static Instant rounded(Instant time) {
        return Instant.ofEpochSecond(Math.floorDiv(time.getEpochSecond() + ROUNDING_S / 2, ROUNDING_S) * ROUNDING_S);
    }

    private static String list(Stream<?> names) {
        return names.map(Object::toString).collect(joining(", ")).replaceFirst(", ([^,]*)$", " and $1");
    }
}
