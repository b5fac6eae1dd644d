package org.jonaki.optimizer;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Genset;
import org.jonaki.optimizer.plant.DispatchModel;
import org.jonaki.optimizer.plant.GensetConstraints;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.CodedText;

/** Says why a choice was made, in the codes of dispatch.properties. */
final class Explanation {
    /** Estimates are no better than this, and a sentence that changed each minute would be hard to read. */
    private static final long ROUNDING_S = 600;

    private final DispatchChoice choice;
    private final Function<DispatchStep, DispatchChoice> strategy;
    private final DispatchStep step;
    private final DispatchModel plant;
    private final Dispatch dispatch;

    /** {@code strategy} is what made the choice. It is asked again, to see what the choice depended on. */
    Explanation(DispatchChoice choice, Function<DispatchStep, DispatchChoice> strategy) {
        this.choice = choice;
        this.strategy = strategy;
        this.step = choice.step();
        this.plant = step.plant();
        this.dispatch = choice.dispatch();
    }

    CodedText byRule(boolean keepsCharging) {
        Optional<CodedText> aim = keepsCharging ? Optional.of(CodedText.of("dispatch.set-point")) : Optional.empty();
        return sentence(Optional.empty(), Optional.empty(), whyOn(aim, CodedText.of("dispatch.little-spare")));
    }

    /** The times are when the set of gensets changes, when shedding eases, and when the battery alone gives out. */
    CodedText byPlan(Optional<Instant> gensetsUntil, Optional<Instant> shedUntil, Optional<Instant> floorTime) {
        Optional<CodedText> aim = floorTime.map(time -> CodedText.of("dispatch.floor-at", clock(rounded(time))));
        return sentence(gensetsUntil, shedUntil, whyOn(aim, CodedText.of("dispatch.costs-least")));
    }

    private CodedText sentence(Optional<Instant> gensetsUntil, Optional<Instant> shedUntil, CodedText whyOn) {
        boolean sheds = dispatch.shedKw() > 0 || choice.restoreDelayed();
        if (choice.gensets() != 0) {
            List<Id> running = dispatch.gensetKw().keySet().stream().sorted().toList();
            CodedText on = until(gensetsUntil, "dispatch.on", running, whyOn);
            return sheds ? CodedText.of("common.both", on, shedding(shedUntil)) : on;
        }
        if (sheds) {
            return shedding(shedUntil);
        }
        List<Id> all = plant.gensets().stream().map(Genset::id).toList();
        return all.isEmpty() ? suppliers() : until(gensetsUntil, "dispatch.off", all, suppliers());
    }

    /** The most pressing cause that holds, where {@code aim} is the strategy's own. */
    private CodedText whyOn(Optional<CodedText> aim, CodedText otherwise) {
        GensetConstraints constraints = step.meritOrder().constraints();
        int free = choice.gensets() & ~constraints.mustRun(step.running(), step.locked());
        if (free == 0 && (choice.gensets() & ~constraints.noStop()) == 0) {
            return CodedText.of("dispatch.timetable");
        }
        Situation now = step.now();
        if (step.meritOrder().reservePenalty(0, now.demandKw(), now.netKw(), step.usableKwh()) > 0) {
            return supplyShortfall().or(() -> aim).orElse(CodedText.of("dispatch.reserve"));
        }
        return supplyShortfall()
                .or(() -> aim)
                .orElse(isHeldByMinimumRun() ? CodedText.of("dispatch.minimum-run") : otherwise);
    }

    private boolean isHeldByMinimumRun() {
        return (choice.gensets() & ~strategy.apply(step.withoutMinimumRuns()).gensets() & step.locked()) != 0;
    }

    private Optional<CodedText> supplyShortfall() {
        double deficitKw = step.now().netKw() - step.meritOrder().importKw();
        if (deficitKw <= step.dischargeLimitKw()) {
            return Optional.empty();
        }
        if (plant.battery().capacityKwh() == 0) {
            return Optional.of(CodedText.of("dispatch.others-cannot"));
        }
        boolean overRating = deficitKw > plant.battery().maxDischargeKw();
        return Optional.of(CodedText.of(overRating ? "dispatch.more-than-battery" : "dispatch.battery-too-low"));
    }

    private CodedText suppliers() {
        boolean imports = dispatch.gridKw().values().stream().anyMatch(kw -> kw > DispatchStep.NEGLIGIBLE_KW);
        String sources = (step.now().renewableKw() > 0 ? "-renewables" : "")
                + (dispatch.batteryKw() > DispatchStep.NEGLIGIBLE_KW ? "-battery" : "")
                + (imports ? "-grid" : "");
        return CodedText.of(sources.isEmpty() ? "dispatch.no-load" : "dispatch.on" + sources);
    }

    private CodedText shedding(Optional<Instant> until) {
        List<DispatchModel.LoadCategory> cut =
                plant.loads().subList(choice.served(), plant.loads().size());
        List<Id> ids = cut.stream().map(DispatchModel.LoadCategory::id).toList();
        return until(until, "dispatch.shedding", ids.isEmpty() ? List.of(new Id("load")) : ids, whyShed(cut));
    }

    private CodedText whyShed(List<DispatchModel.LoadCategory> cut) {
        if (choice.restoreDelayed()) {
            return CodedText.of("dispatch.until-enough");
        }
        if (step.now().netKw() - dispatch.shedKw() >= step.maxSupplyKw() - DispatchStep.NEGLIGIBLE_KW) {
            return CodedText.of("dispatch.cannot-give-more");
        }
        if (!plant.fuelSurcharges().isEmpty()) {
            return CodedText.of("dispatch.fuel-would-not-last");
        }
        return cut.stream().allMatch(DispatchModel.LoadCategory::tradable)
                ? CodedText.of("dispatch.worth-more")
                : CodedText.of("dispatch.saving-battery");
    }

    private CodedText until(Optional<Instant> end, String code, List<Id> subjects, CodedText why) {
        return end.map(time -> CodedText.of(code + "-until", subjects, clock(time), why))
                .orElse(CodedText.of(code, subjects, why));
    }

    private CodedText clock(Instant time) {
        boolean soon = Duration.between(choice.start(), time).toHours() < 23;
        ZonedDateTime local = time.atZone(plant.site().timezone());
        String code = soon ? "dispatch.clock" : "dispatch." + Spelling.word(local.getDayOfWeek());
        return CodedText.of(code, local.toLocalTime().truncatedTo(ChronoUnit.MINUTES));
    }

    private static Instant rounded(Instant time) {
        return Instant.ofEpochSecond(Math.floorDiv(time.getEpochSecond() + ROUNDING_S / 2, ROUNDING_S) * ROUNDING_S);
    }
}
