package org.jonaki.optimizer;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.model.site.Genset;
import org.jonaki.optimizer.plant.DispatchModel;
import org.jonaki.protocol.Id;

/**
 * What a strategy chose for a step.
 *
 * @param gensets the set that runs
 * @param served how many categories are served in full, counting the first even if it is not
 * @param restoreDelayed whether more could be served, but has to wait
 */
record DispatchChoice(DispatchStep step, int gensets, Dispatch dispatch, int served, boolean restoreDelayed) {

    Instant start() {
        return step.now().time();
    }

    boolean isWithinDischargeLimit() {
        return dispatch.batteryKw() <= step.dischargeLimitKw() + DispatchStep.NEGLIGIBLE_KW;
    }

    List<Id> servedIds() {
        return step.plant().loads().stream()
                .limit(served)
                .map(DispatchModel.LoadCategory::id)
                .toList();
    }

    double fuelL(Genset genset) {
        Double kw = dispatch.gensetKw().get(genset.id());
        return kw == null ? 0 : genset.fuelLPerH(kw) * step.meritOrder().hours();
    }

    /** The situation at the end of the step, if the choice is followed and the next step brings these powers. */
    Situation nextSituation(Duration nextStep, double demandKw, double renewableKw) {
        Situation now = step.now();
        DispatchModel plant = step.plant();
        var spells = new HashMap<Id, Situation.Spell>();
        var fuelL = new HashMap<>(now.fuelL());
        for (Genset genset : plant.gensets()) {
            spells.put(genset.id(), now.spell(genset.id()).then(dispatch.runs(genset.id()), step.length()));
            fuelL.computeIfPresent(
                    genset.id(),
                    (id, leftL) -> plant.refillAfter(genset, now.time()).isAfter(step.end())
                            ? leftL - fuelL(genset)
                            : genset.tank().orElseThrow().capacityL());
        }
        double changeKwh = plant.battery()
                .changeKwh(-dispatch.batteryKw(), step.meritOrder().hours());
        return new Situation(
                step.end(),
                nextStep,
                now.storedKwh() + changeKwh,
                demandKw,
                renewableKw,
                spells,
                now.unavailable(),
                fuelL,
                now.shares(),
                Map.of(),
                Optional.empty());
    }
}
