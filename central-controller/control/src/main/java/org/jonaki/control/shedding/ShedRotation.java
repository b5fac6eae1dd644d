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
import org.jonaki.protocol.time.PlantTime;

/**
 * Shares out one category fairly: those who have gone without it the least are shed first, and restored last.
 *
 * @param scale brings the households' figures into line with the sources', which include losses
 *
 */
record ShedRotation(List<CpuLoadModel> loadModels, double scale, PlantTime now) {
    /** Loads that have been off all start together, and draw more than they did. */
    static final double COLD_LOAD_PICK_UP = 1.5;

    /** Sheds until this much is saved, or else to the end of one category. Offline CPUs save nothing. */
    ShedLevel shed(ShedLevel from, double kw, boolean pastOneCategory) {
        ShedLevel level = from;
        double leftKw = kw;
        while (level.lastOn() >= 1 && leftKw > 0 && (pastOneCategory || leftKw == kw)) {
            int rank = level.lastOn();
            Set<Id> spared = cpus(on(level, rank));
            for (CategoryLoad load : on(level, rank).filter(load -> !load.off()).toList()) {
                if (leftKw > 0) {
                    spared.remove(load.cpu());
                    leftKw -= scale * load.kw();
                }
            }
            level = leftKw > 0 ? ShedLevel.at(rank) : new ShedLevel(rank, spared);
        }
        return level;
    }

    /** Restores as much of the next category as there is room for. */
    ShedLevel restore(ShedLevel from, double roomKw) {
        Set<Id> spared = new HashSet<>(from.spared());
        double leftKw = roomKw;
        boolean all = true;
        for (CategoryLoad load : waiting(from)) {
            double kw = COLD_LOAD_PICK_UP * load.toRestoreKw(now);
            if (kw <= leftKw) {
                spared.add(load.cpu());
                leftKw -= kw;
            } else {
                all = false;
            }
        }
        return all ? ShedLevel.at(from.served() + 1) : new ShedLevel(from.served(), spared);
    }

    /** Swaps in, up to {@code maxKw}, the loads that have gone without for at least {@code gap} longer than others. */
    ShedLevel rotate(ShedLevel from, Duration gap, double maxKw) {
        Set<Id> spared = new HashSet<>(from.spared());
        List<CategoryLoad> served =
                on(from, from.served()).filter(load -> !load.off()).toList();
        int taken = 0;
        double freedKw = 0;
        double givenKw = 0;
        for (CategoryLoad load : waiting(from)) {
            double neededKw = givenKw + load.toRestoreKw(now);
            int upTo = taken;
            double kw = freedKw;
            while (kw < neededKw
                    && upTo < served.size()
                    && load.unservedS(now) - served.get(upTo).unservedS(now) >= (double) gap.toSeconds()) {
                kw += served.get(upTo++).kw();
            }
            if (load.off() && kw >= neededKw && givenKw < maxKw) {
                spared.removeAll(cpus(served.subList(taken, upTo).stream()));
                spared.add(load.cpu());
                taken = upTo;
                freedKw = kw;
                givenKw = neededKw;
            }
        }
        return new ShedLevel(from.served(), spared);
    }

    /** What those who have a category on draw with it. */
    double onKw(ShedLevel level, int rank) {
        return scale
                * loads(rank)
                        .filter(load -> !level.sheds(load) && !load.off())
                        .mapToDouble(CategoryLoad::kw)
                        .sum();
    }

    /** The room that the rest of the next category needs. */
    double waitingKw(ShedLevel level) {
        return COLD_LOAD_PICK_UP
                * loads(level.served())
                        .filter(level::sheds)
                        .mapToDouble(load -> load.toRestoreKw(now))
                        .sum();
    }

    private Stream<CategoryLoad> on(ShedLevel level, int rank) {
        return loads(rank)
                .filter(load -> !level.sheds(load))
                .sorted(Comparator.comparingDouble(load -> load.unservedS(now)));
    }

    private List<CategoryLoad> waiting(ShedLevel level) {
        return loads(level.served())
                .filter(level::sheds)
                .sorted(Comparator.comparingDouble(load -> -load.unservedS(now)))
                .toList();
    }

    private Stream<CategoryLoad> loads(int rank) {
        var loads = new ArrayList<CategoryLoad>();
        for (CpuLoadModel model : loadModels) {
            for (CategoryLoad load : model.isOnline() ? model.loads() : List.<CategoryLoad>of()) {
                if (load.rank() == rank) {
                    loads.add(load);
                }
            }
        }
        return loads.stream();
    }

    private static Set<Id> cpus(Stream<CategoryLoad> loads) {
        return loads.map(CategoryLoad::cpu).collect(Collectors.toCollection(HashSet::new));
    }
}
