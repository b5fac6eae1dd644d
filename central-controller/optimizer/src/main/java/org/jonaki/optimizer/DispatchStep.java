package org.jonaki.optimizer;

import static org.jonaki.optimizer.plant.DispatchModel.has;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import org.jonaki.model.site.Genset;
import org.jonaki.optimizer.plant.DispatchModel;
import org.jonaki.optimizer.plant.DispatchRule;
import org.jonaki.optimizer.plant.EconomicDispatch;
import org.jonaki.optimizer.plant.MeritOrder;
import org.jonaki.protocol.Id;

/**
 * One step to decide: a situation that is taken to last for {@code length}, and the choices that it leaves a strategy.
 *
 * @param running the set of gensets that run as it begins
 * @param locked those that must stay as they are, running or at rest
 */
record DispatchStep(Situation now, Duration length, MeritOrder meritOrder, int running, int locked) {
    static final double NEGLIGIBLE_KW = DispatchRule.NEGLIGIBLE_KW;

    /** Ends early if power is short and a genset's minimum rest ends soon, so that no load is shed to wait for it. */
    static DispatchStep of(DispatchModel plant, Situation now, Duration length) {
        DispatchStep whole = over(plant, now, length);
        if (now.netKw() <= whole.maxSupplyKw()) {
            return whole;
        }
        return plant.gensets().stream()
                .filter(genset -> !now.spell(genset.id()).running())
                .map(genset -> genset.minRest().minus(now.spell(genset.id()).length()))
                .filter(left -> left.compareTo(Duration.ZERO) > 0 && left.compareTo(length) < 0)
                .min(Comparator.naturalOrder())
                .map(left -> over(plant, now, left.compareTo(now.step()) > 0 ? left : now.step()))
                .orElse(whole);
    }

    private static DispatchStep over(DispatchModel plant, Situation now, Duration length) {
        int running = plant.gensetsWhere(genset -> now.spell(genset.id()).running());
        int locked = plant.gensetsWhere(genset -> {
            Situation.Spell spell = now.spell(genset.id());
            boolean early = spell.length().compareTo(spell.running() ? genset.minRun() : genset.minRest()) < 0;
            return early || (spell.running() && now.isRecent(spell.length()));
        });
        return new DispatchStep(
                now, length, new MeritOrder(plantNow(plant, now, length), now.time(), length), running, locked);
    }

    /** A genset that could run dry within the look-ahead is out until its refill. Nobody knows when a fault ends. */
    static DispatchModel plantNow(DispatchModel plant, Situation now, Duration lookAhead) {
        var outUntil = new HashMap<Id, Instant>();
        for (Genset genset : plant.gensets()) {
            double needsL = genset.fuelLPerH(genset.ratedKw()) * MeritOrder.hours(lookAhead);
            if (now.fuelL().getOrDefault(genset.id(), needsL) < needsL) {
                outUntil.put(genset.id(), plant.refillAfter(genset, now.time()));
            }
        }
        now.unavailable().forEach(source -> outUntil.put(source, Instant.MAX));
        return plant.withOutages(outUntil).withShares(now.shares());
    }

    /** With other readings of power and charge. */
    DispatchStep withReadings(Situation other) {
        return new DispatchStep(other, length, meritOrder, running, locked);
    }

    /** With these running gensets locked on. */
    DispatchStep withLocked(int gensets) {
        return new DispatchStep(now, length, meritOrder, running, locked | gensets);
    }

    /** As if every minimum run were over. */
    DispatchStep withoutMinimumRuns() {
        return new DispatchStep(now, length, meritOrder, running, locked & ~running);
    }

    Instant end() {
        return now.time().plus(length);
    }

    DispatchModel plant() {
        return meritOrder.plant();
    }

    double usableKwh() {
        return plant().battery().usableKwh(now.storedKwh());
    }

    double dischargeLimitKw() {
        return plant().battery().dischargeLimitKw(usableKwh(), meritOrder.hours());
    }

    double chargeLimitKw() {
        return plant().battery().chargeLimitKw(now.storedKwh(), meritOrder.hours());
    }

    /** All that the gensets that may run, the grid and the battery can give. */
    double maxSupplyKw() {
        return plant().ratedKw(~meritOrder.constraints().mustRest(running, locked))
                + meritOrder.importKw()
                + dischargeLimitKw();
    }

    int[] allowedGensetSets() {
        return meritOrder.constraints().allowedSets(plant().gensetSetCount(), running, locked);
    }

    /** The set of gensets that have only just stopped. */
    int justStopped() {
        return ~running
                & plant().gensetsWhere(
                                genset -> now.isRecent(now.spell(genset.id()).length()));
    }

    EconomicDispatch economicDispatch(int next) {
        return meritOrder.economicDispatch(next, now.demandKw(), now.netKw());
    }

    /** Runs these gensets and charges at this power, and sheds no more than it then has to. */
    DispatchChoice choose(int next, double chargeKw) {
        EconomicDispatch.Flows flows = economicDispatch(next).flows(chargeKw);
        double shedKw = flows.shedKw() > NEGLIGIBLE_KW ? flows.shedKw() : 0;
        int served = plant().servedInFull(shedKw, now.demandKw());
        return new DispatchChoice(this, next, toDispatch(next, flows, chargeKw, shedKw), served, false);
    }

    /** The same choice with just this many categories on. */
    DispatchChoice withServed(int served, DispatchChoice choice) {
        Dispatch dispatch = rebalanced(choice, plant().shareBelow(served) * now.demandKw());
        return new DispatchChoice(this, choice.gensets(), dispatch, served, served < choice.served());
    }

    /** A choice that was made on other readings, fitted to this step's. */
    DispatchChoice refit(DispatchChoice choice) {
        double shedKw = choice.dispatch().shedKw();
        double shedShare = shedKw > 0 ? shedKw / choice.step().now().demandKw() : 0;
        Dispatch dispatch = rebalanced(choice, shedShare * now.demandKw());
        return new DispatchChoice(this, choice.gensets(), dispatch, choice.served(), choice.restoreDelayed());
    }

    /** The battery makes up the difference, unless it is full. The caller checks that it can give that much. */
    private Dispatch rebalanced(DispatchChoice choice, double shedKw) {
        double freedKw = (choice.step().now().netKw() - choice.dispatch().shedKw()) - (now.netKw() - shedKw);
        double chargeKw = Math.min(freedKw - choice.dispatch().batteryKw(), chargeLimitKw());
        EconomicDispatch.Flows flows = meritOrder
                .economicDispatch(choice.gensets(), 0, now.netKw() - shedKw)
                .flows(chargeKw);
        return toDispatch(choice.gensets(), flows, chargeKw, shedKw);
    }

    private Dispatch toDispatch(int next, EconomicDispatch.Flows flows, double chargeKw, double shedKw) {
        var gensetKw = new HashMap<Id, Double>();
        for (int i = 0; i < plant().gensets().size(); i++) {
            if (has(next, i)) {
                gensetKw.put(plant().gensets().get(i).id(), flows.gensetKw()[i]);
            }
        }
        var gridKw = new HashMap<Id, Double>();
        for (int i = 0; i < plant().grids().size(); i++) {
            gridKw.put(plant().grids().get(i).id(), flows.gridKw()[i]);
        }
        return new Dispatch(gensetKw, gridKw, 0 - chargeKw, shedKw, flows.spilledKw());
    }
}
