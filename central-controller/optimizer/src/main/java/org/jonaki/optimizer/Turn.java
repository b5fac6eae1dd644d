package org.jonaki.optimizer;

import static org.jonaki.optimizer.plant.Plant.has;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import org.jonaki.model.site.Genset;
import org.jonaki.optimizer.plant.Plant;
import org.jonaki.optimizer.plant.Rule;
import org.jonaki.optimizer.plant.Span;
import org.jonaki.optimizer.plant.Supply;
import org.jonaki.protocol.Id;

/**
 * A situation in the plant's terms, taken to last for a span: what any strategy may choose, and what follows.
 *
 * @param running the set of gensets that run as it begins
 * @param locked those that must stay as they are, running or at rest
 */
record Turn(Situation now, Duration length, Span span, int running, int locked) {
    static final double NEGLIGIBLE_KW = Rule.NEGLIGIBLE_KW;

    /** Ends early if power is short and a genset is about to be rested, so that nothing is shed for want of it. */
    static Turn of(Plant plant, Situation now, Duration length) {
        Turn whole = lasting(plant, now, length);
        if (now.netKw() <= whole.mostKw()) {
            return whole;
        }
        return plant.gensets().stream()
                .filter(genset -> !now.spell(genset.id()).running())
                .map(genset -> genset.minRest().minus(now.spell(genset.id()).length()))
                .filter(left -> left.compareTo(Duration.ZERO) > 0 && left.compareTo(length) < 0)
                .min(Comparator.naturalOrder())
                .map(left -> lasting(plant, now, left.compareTo(now.step()) > 0 ? left : now.step()))
                .orElse(whole);
    }

    private static Turn lasting(Plant plant, Situation now, Duration length) {
        int running = 0;
        int locked = 0;
        for (int i = 0; i < plant.gensets().size(); i++) {
            Genset genset = plant.gensets().get(i);
            Situation.Spell spell = now.spell(genset.id());
            boolean early = spell.length().compareTo(spell.running() ? genset.minRun() : genset.minRest()) < 0;
            running |= spell.running() ? 1 << i : 0;
            locked |= early || (spell.running() && now.isRecent(spell.length())) ? 1 << i : 0;
        }
        return new Turn(now, length, new Span(asItIs(plant, now, length), now.time(), length), running, locked);
    }

    /** A genset that could run dry within the look-ahead is out until its refill. Nobody knows when a fault ends. */
    static Plant asItIs(Plant plant, Situation now, Duration lookAhead) {
        var outUntil = new HashMap<Id, Instant>();
        for (Genset genset : plant.gensets()) {
            double needsL = genset.fuelLPerH(genset.ratedKw()) * Span.hours(lookAhead);
            if (now.fuelL().getOrDefault(genset.id(), needsL) < needsL) {
                outUntil.put(genset.id(), plant.refillAfter(genset, now.time()));
            }
        }
        now.unavailable().forEach(source -> outUntil.put(source, Instant.MAX));
        return plant.without(outUntil).sharing(now.shares());
    }

    /** With other readings of power and charge. */
    Turn reading(Situation other) {
        return new Turn(other, length, span, running, locked);
    }

    /** With these running gensets bound to go on. */
    Turn keeping(int gensets) {
        return new Turn(now, length, span, running, locked | gensets);
    }

    /** As if every minimum run were over. */
    Turn unlocked() {
        return new Turn(now, length, span, running, locked & ~running);
    }

    Instant end() {
        return now.time().plus(length);
    }

    Plant plant() {
        return span.plant();
    }

    double usableKwh() {
        return plant().store().usableKwh(now.storedKwh());
    }

    double canGiveKw() {
        return plant().store().canGiveKw(usableKwh(), span.hours());
    }

    double canTakeKw() {
        return plant().store().canTakeKw(now.storedKwh(), span.hours());
    }

    /** All that the gensets that may run, the grid and the battery can give. */
    double mostKw() {
        return plant().ratedKw(~span.duties().mustRest(running, locked)) + span.importKw() + canGiveKw();
    }

    int[] options() {
        return span.duties().options(plant().gensetSets(), running, locked);
    }

    /** The set of gensets that have only just stopped. */
    int justStopped() {
        int stopped = 0;
        for (int i = 0; i < plant().gensets().size(); i++) {
            stopped |= now.isRecent(now.spell(plant().gensets().get(i).id()).length()) ? 1 << i : 0;
        }
        return stopped & ~running;
    }

    Supply supply(int next) {
        return span.supply(next, now.demandKw(), now.netKw());
    }

    /** Runs these gensets and charges at this power, and sheds no more than it then has to. */
    Choice choose(int next, double chargeKw) {
        Supply.Flows flows = supply(next).flows(chargeKw);
        double shedKw = flows.shedKw() > NEGLIGIBLE_KW ? flows.shedKw() : 0;
        return new Choice(
                this, next, named(next, flows, chargeKw, shedKw), plant().servedInFull(shedKw, now.demandKw()), false);
    }

    /** The same choice with just this many categories on. */
    Choice serving(int served, Choice choice) {
        Dispatch dispatch = rebalanced(choice, plant().shareBelow(served) * now.demandKw());
        return new Choice(this, choice.gensets(), dispatch, served, served < choice.served());
    }

    /** A choice that was made on other readings, fitted to this turn's. */
    Choice adopting(Choice choice) {
        double shedKw = choice.dispatch().shedKw();
        double shedShare = shedKw > 0 ? shedKw / choice.turn().now().demandKw() : 0;
        Dispatch dispatch = rebalanced(choice, shedShare * now.demandKw());
        return new Choice(this, choice.gensets(), dispatch, choice.served(), choice.heldOff());
    }

    /** The battery makes up the difference, unless it is full. Whether it can give that much is the caller's to ask. */
    private Dispatch rebalanced(Choice choice, double shedKw) {
        double freedKw = (choice.turn().now().netKw() - choice.dispatch().shedKw()) - (now.netKw() - shedKw);
        double chargeKw = Math.min(freedKw - choice.dispatch().batteryKw(), canTakeKw());
        Supply.Flows flows =
                span.supply(choice.gensets(), 0, now.netKw() - shedKw).flows(chargeKw);
        return named(choice.gensets(), flows, chargeKw, shedKw);
    }

    private Dispatch named(int next, Supply.Flows flows, double chargeKw, double shedKw) {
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
