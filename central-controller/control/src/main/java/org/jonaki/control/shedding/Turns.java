package org.jonaki.control.shedding;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;

/**
 * Says whose turn it is: within a category, those who have gone without for least go first, and return last.
 *
 * @param scale brings the households' figures into line with the sources', which include losses
 * @param now in plant time
 */
record Turns(List<Household> households, int categories, double scale, Moment now) {
    /** Loads that have been off all start together, and draw more than they did. */
    static final double COLD_LOAD_PICK_UP = 1.5;

    /** Cuts until this much is saved, or else to the end of one category. Those that do not answer or obey save nothing. */
    Cutoff cut(Cutoff from, double kw, boolean pastOneCategory) {
        Cutoff cutoff = from;
        double leftKw = kw;
        while (cutoff.lastOn() >= 1 && leftKw > 0 && (pastOneCategory || leftKw == kw)) {
            int rank = cutoff.lastOn();
            Set<Id> spared = cpus(on(cutoff, rank));
            for (Load load : on(cutoff, rank).filter(load -> !load.off()).toList()) {
                if (leftKw > 0) {
                    spared.remove(load.cpu());
                    leftKw -= scale * load.kw();
                }
            }
            cutoff = leftKw > 0 ? Cutoff.at(rank) : new Cutoff(rank, spared);
        }
        return cutoff;
    }

    /** Restores as much of the next category as there is room for. */
    Cutoff restore(Cutoff from, double roomKw) {
        Set<Id> spared = new HashSet<>(from.spared());
        double leftKw = roomKw;
        boolean all = true;
        for (Load load : waiting(from)) {
            double kw = COLD_LOAD_PICK_UP * load.toRestoreKw(now);
            if (kw <= leftKw) {
                spared.add(load.cpu());
                leftKw -= kw;
            } else {
                all = false;
            }
        }
        return all ? Cutoff.at(from.served() + 1) : new Cutoff(from.served(), spared);
    }

    /** Lets those who have gone without for longer, by more than {@code gap}, take the place of others, up to this much. */
    Cutoff rotate(Cutoff from, Duration gap, double mostKw) {
        Set<Id> spared = new HashSet<>(from.spared());
        List<Load> enjoying =
                on(from, from.served()).filter(load -> !load.off()).toList();
        int taken = 0;
        double freedKw = 0;
        double givenKw = 0;
        for (Load load : waiting(from)) {
            double neededKw = givenKw + load.toRestoreKw(now);
            int upTo = taken;
            double kw = freedKw;
            for (;
                    kw < neededKw
                            && upTo < enjoying.size()
                            && load.missedS(now) - enjoying.get(upTo).missedS(now) >= (double) gap.toSeconds();
                    upTo++) {
                kw += enjoying.get(upTo).kw();
            }
            if (load.off() && kw >= neededKw && givenKw < mostKw) {
                spared.removeAll(cpus(enjoying.subList(taken, upTo).stream()));
                spared.add(load.cpu());
                taken = upTo;
                freedKw = kw;
                givenKw = neededKw;
            }
        }
        return new Cutoff(from.served(), spared);
    }

    /** What those who have a category on draw with it. */
    double onKw(Cutoff cutoff, int rank) {
        return scale
                * loads(rank)
                        .filter(load -> !cutoff.sheds(load) && !load.off())
                        .mapToDouble(Load::kw)
                        .sum();
    }

    /** The room that the rest of the next category needs. */
    double waitingKw(Cutoff cutoff) {
        return COLD_LOAD_PICK_UP
                * loads(cutoff.served())
                        .filter(cutoff::sheds)
                        .mapToDouble(load -> load.toRestoreKw(now))
                        .sum();
    }

    private Stream<Load> on(Cutoff cutoff, int rank) {
        return loads(rank)
                .filter(load -> !cutoff.sheds(load))
                .sorted(Comparator.comparingDouble(load -> load.missedS(now)));
    }

    private List<Load> waiting(Cutoff cutoff) {
        return loads(cutoff.served())
                .filter(cutoff::sheds)
                .sorted(Comparator.comparingDouble(load -> -load.missedS(now)))
                .toList();
    }

    private Stream<Load> loads(int rank) {
        var loads = new ArrayList<Load>();
        for (Household household : households) {
            for (Load load : household.answers() ? household.loads() : List.<Load>of()) {
                if (load.rank() == rank) {
                    loads.add(load);
                }
            }
        }
        return loads.stream();
    }

    private static Set<Id> cpus(Stream<Load> loads) {
        return loads.map(Load::cpu).collect(Collectors.toCollection(HashSet::new));
    }
}
