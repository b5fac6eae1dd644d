package org.jonaki.control.shedding;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;

/**
 * How far shedding goes. The categories above the level are on and those below it off, so only one is served in turns.
 *
 * @param served how many categories are on everywhere
 * @param spared the CPUs that have the next one on too
 */
record ShedLevel(int served, Set<Id> spared) {
    static ShedLevel at(int served) {
        return new ShedLevel(served, Set.of());
    }

    /** The level that the reports show. Only a CPU that has more on can raise it, not one that has nothing to shed. */
    ShedLevel correctedBy(List<Report> reports, List<Id> categories) {
        ShedLevel reported = reportedBy(reports, categories);
        List<Id> off = categories.subList(served, categories.size());
        boolean unrefuted = reports.stream().allMatch(report -> Collections.disjoint(report.served(), off));
        return reported.served > served && unrefuted ? this : reported;
    }

    /** The level that these CPUs were last told. One CPU cannot set a level that the others contradict. */
    static ShedLevel reportedBy(List<Report> reports, List<Id> categories) {
        for (int rank = 1; rank < categories.size(); rank++) {
            Id category = categories.get(rank);
            List<Id> off = categories.subList(rank, categories.size());
            List<Id> below = off.subList(1, off.size());
            long contradicting = reports.stream()
                    .filter(report -> !Collections.disjoint(report.served(), below))
                    .count();
            long agreeing = reports.stream()
                    .filter(report -> Collections.disjoint(report.served(), below)
                            && off.stream().anyMatch(one -> wasOrderedOff(report, one)))
                    .count();
            long orderedOff = reports.stream()
                    .filter(report -> wasOrderedOff(report, category))
                    .count();
            boolean anyOn = reports.stream().anyMatch(report -> report.served().contains(category));
            boolean confirmed = orderedOff > 1 || (orderedOff == 1 && !anyOn);
            if (confirmed && agreeing >= contradicting) {
                return new ShedLevel(
                        rank,
                        reports.stream()
                                .filter(report -> report.served().contains(category)
                                        || report.local().held().contains(category))
                                .map(Report::cpu)
                                .collect(Collectors.toSet()));
            }
        }
        return at(categories.size());
    }

    private static boolean wasOrderedOff(Report report, Id category) {
        return report.shed().contains(category) && !report.local().held().contains(category);
    }

    /** How many categories a CPU has on. */
    int servedAt(Id cpu) {
        return served + (spared.contains(cpu) ? 1 : 0);
    }

    boolean sheds(CategoryLoad load) {
        return load.rank() >= servedAt(load.cpu());
    }

    /** The least important category that anyone has on. */
    int lastOn() {
        return spared.isEmpty() ? served - 1 : served;
    }
}
