package org.jonaki.optimizer;

import static org.jonaki.optimizer.plant.Plant.has;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jonaki.model.site.Genset;
import org.jonaki.optimizer.plant.Plant;
import org.jonaki.optimizer.plant.Span;
import org.jonaki.optimizer.plant.Supply;
import org.jonaki.protocol.Id;

/** A situation in the plant's terms, taken to last for a span: what any strategy may choose, and what follows. */
final class Moment {
    static final double NEGLIGIBLE_KW = 1e-9;

    private static final Duration LIVE_BELOW = Duration.ofMinutes(1);
    /** Live control looks at least this far ahead, and lets a change stand this long, whatever the site file says. */
    private static final Duration SETTLING = Duration.ofMinutes(5);

    private final Situation now;
    private final Duration length;
    private final Span span;
    private final int running;
    private final int locked;

    Moment(Plant plant, Situation now, Duration length) {
        this.now = now;
        this.length = length;
        this.span = new Span(asItIs(plant, now, length), now.time(), length);
        int runningSet = 0;
        int lockedSet = 0;
        for (int i = 0; i < plant.gensets().size(); i++) {
            Genset genset = plant.gensets().get(i);
            Situation.Spell spell = now.spell(genset.id());
            boolean locks = spell.length().compareTo(spell.running() ? genset.minRun() : genset.minRest()) < 0;
            runningSet |= spell.running() ? 1 << i : 0;
            lockedSet |= locks || (spell.running() && isUnsettled(spell.length())) ? 1 << i : 0;
        }
        this.running = runningSet;
        this.locked = lockedSet;
    }

    static Duration leastLookAhead(Situation now) {
        return now.step().compareTo(LIVE_BELOW) < 0 ? SETTLING : now.step();
    }

    static Plant asItIs(Plant plant, Situation now, Duration lookAhead) {
        Plant available = plant.without(unavailable(plant, now, lookAhead));
        return now.shares().isEmpty() ? available : available.sharing(now.shares());
    }

    /** A genset that could run dry within the look-ahead counts as unavailable. */
    static Set<Id> unavailable(Plant plant, Situation now, Duration lookAhead) {
        var unavailable = new HashSet<>(now.unavailable());
        double hours = lookAhead.toMillis() / 3_600_000.0;
        for (Genset genset : plant.gensets()) {
            if (now.fuelL().getOrDefault(genset.id(), Double.MAX_VALUE) < genset.fuelLPerH(genset.ratedKw()) * hours) {
                unavailable.add(genset.id());
            }
        }
        return unavailable;
    }

    private boolean isUnsettled(Duration sinceChange) {
        return now.step().compareTo(LIVE_BELOW) < 0 && sinceChange.compareTo(SETTLING) < 0;
    }

    Situation now() {
        return now;
    }

    Duration length() {
        return length;
    }

    Instant end() {
        return now.time().plus(length);
    }

    Span span() {
        return span;
    }

    Plant plant() {
        return span.plant();
    }

    int running() {
        return running;
    }

    int locked() {
        return locked;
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

    /** The sets of gensets that may run next; never none. The present set comes first, so that it wins a tie. */
    int[] choices() {
        return IntStream.range(0, plant().gensetSets())
                .map(switched -> running ^ switched)
                .filter(next -> span.duties().allow(running, locked, next))
                .toArray();
    }

    /** Whether this set starts a genset that has only just stopped. */
    boolean restartsSoon(int next) {
        List<Genset> gensets = plant().gensets();
        for (int i = 0; i < gensets.size(); i++) {
            if (has(next & ~running, i)
                    && isUnsettled(now.spell(gensets.get(i).id()).length())) {
                return true;
            }
        }
        return false;
    }

    Supply supply(int next) {
        return span.supply(next, now.demandKw(), now.netKw());
    }

    Dispatch dispatch(int next, double chargeKw) {
        Supply.Flows flows = supply(next).flows(chargeKw);
        double shedKw = flows.shedKw() > NEGLIGIBLE_KW ? flows.shedKw() : 0;
        double heldOffKw = Math.max(0, heldOffKw() - shedKw);
        if (heldOffKw > 0) {
            return withLessDemand(next, chargeKw, shedKw + heldOffKw, heldOffKw);
        }
        return named(next, flows, chargeKw, shedKw);
    }

    /** The demand of the categories that went off too recently to return, and of all that matter less. */
    double heldOffKw() {
        double share = 0;
        boolean held = false;
        for (Plant.Load load : plant().loads().subList(1, plant().loads().size())) {
            held |= isUnsettled(now.shedFor().getOrDefault(load.id(), SETTLING));
            share += held ? load.share() : 0;
        }
        return share * now.demandKw();
    }

    /** The battery takes the power that is freed, as far as it can. */
    private Dispatch withLessDemand(int next, double chargeKw, double shedKw, double freedKw) {
        double moreChargeKw = Math.min(chargeKw + freedKw, canTakeKw());
        Supply.Flows flows = span.supply(next, 0, now.netKw() - shedKw).flows(moreChargeKw);
        return named(next, flows, moreChargeKw, shedKw);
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

    List<Id> served(Dispatch dispatch) {
        List<Plant.Load> loads = plant().loads();
        int served = loads.size();
        for (double leftKw = dispatch.shedKw(); served > 1 && leftKw > NEGLIGIBLE_KW; served--) {
            leftKw -= loads.get(served - 1).share() * now.demandKw();
        }
        return loads.stream().limit(served).map(Plant.Load::id).toList();
    }

    /** The situation at the end of the span, if the dispatch is followed. */
    Situation after(Dispatch dispatch, Duration step, double demandKw, double renewableKw) {
        var spells = new HashMap<Id, Situation.Spell>();
        var fuelL = new HashMap<>(now.fuelL());
        for (Genset genset : plant().gensets()) {
            Situation.Spell spell = now.spell(genset.id());
            boolean runs = dispatch.runs(genset.id());
            spells.put(
                    genset.id(),
                    new Situation.Spell(
                            runs, runs == spell.running() ? spell.length().plus(length) : length));
            fuelL.computeIfPresent(genset.id(), (id, leftL) -> leftL - burntL(genset, dispatch));
            if (isRefilled(genset)) {
                fuelL.replace(genset.id(), genset.tank().orElseThrow().capacityL());
            }
        }
        return new Situation(
                end(),
                step,
                now.storedKwh() + plant().store().changeKwh(-dispatch.batteryKw(), span.hours()),
                demandKw,
                renewableKw,
                spells,
                now.unavailable(),
                fuelL,
                now.shares(),
                Map.of());
    }

    double burntL(Genset genset, Dispatch dispatch) {
        Double kw = dispatch.gensetKw().get(genset.id());
        return kw == null ? 0 : genset.fuelLPerH(kw) * span.hours();
    }

    private boolean isRefilled(Genset genset) {
        return genset.tank()
                .flatMap(tank -> tank.refillAfter(now.time(), plant().site().timezone()))
                .filter(refill -> !refill.isAfter(end()))
                .isPresent();
    }
}
