package org.jonaki.optimizer;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.model.site.Genset;
import org.jonaki.optimizer.plant.Plant;
import org.jonaki.protocol.Id;

/**
 * What a strategy chose for a turn.
 *
 * @param gensets the set that runs
 * @param served how many categories are served in full, counting the first even if it is not
 * @param heldOff whether more could be served, but has to wait
 */
record Choice(Turn turn, int gensets, Dispatch dispatch, int served, boolean heldOff) {

    Instant start() {
        return turn.now().time();
    }

    boolean isWithinTheBattery() {
        return dispatch.batteryKw() <= turn.canGiveKw() + Turn.NEGLIGIBLE_KW;
    }

    List<Id> servedIds() {
        return turn.plant().loads().stream().limit(served).map(Plant.Load::id).toList();
    }

    double burntL(Genset genset) {
        Double kw = dispatch.gensetKw().get(genset.id());
        return kw == null ? 0 : genset.fuelLPerH(kw) * turn.span().hours();
    }

    /** The situation at the end of the turn, if the choice is followed and the next step brings these powers. */
    Situation after(Duration step, double demandKw, double renewableKw) {
        Situation now = turn.now();
        Plant plant = turn.plant();
        var spells = new HashMap<Id, Situation.Spell>();
        var fuelL = new HashMap<>(now.fuelL());
        for (Genset genset : plant.gensets()) {
            spells.put(genset.id(), now.spell(genset.id()).then(dispatch.runs(genset.id()), turn.length()));
            fuelL.computeIfPresent(
                    genset.id(),
                    (id, leftL) -> plant.refillAfter(genset, now.time()).isAfter(turn.end())
                            ? leftL - burntL(genset)
                            : genset.tank().orElseThrow().capacityL());
        }
        return new Situation(
                turn.end(),
                step,
                now.storedKwh()
                        + plant.store()
                                .changeKwh(-dispatch.batteryKw(), turn.span().hours()),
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
