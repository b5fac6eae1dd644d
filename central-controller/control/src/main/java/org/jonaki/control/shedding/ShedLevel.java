package org.jonaki.control.shedding;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;

/**
 * How deep a cut goes. Every category above the cut is on and every one below it off, so only one is ever shared out.
 *
 * @param served how many categories are on everywhere
 * @param spared the CPUs that have the next one on too
 */
record ShedLevel(int served, Set<Id> spared) {
    static ShedLevel at(int served) {
        return new ShedLevel(served, Set.of());
    }

    /** The cut that the reports show. It is eased only by a CPU that has more on, not by one that has nothing to cut. */
    ShedLevel correctedBy(List<Report> reports, List<Id> categories) {
        ShedLevel reported = reportedBy(reports, categories);
        List<Id> cut = categories.subList(served, categories.size());
        boolean unrefuted = reports.stream().allMatch(report -> Collections.disjoint(report.served(), cut));
        return reported.served > served && unrefuted ? this : reported;
    }

    /** The cut that these CPUs were last told. One CPU's word does not make a cut that the others contradict. */
    static ShedLevel reportedBy(List<Report> reports, List<Id> categories) {
        for (int rank = 1; rank < categories.size(); rank++) {
            Id category = categories.get(rank);
            List<Id> cut = categories.subList(rank, categories.size());
            List<Id> below = cut.subList(1, cut.size());
            long contradicting = reports.stream()
                    .filter(report -> !Collections.disjoint(report.served(), below))
                    .count();
            long agreeing = reports.stream()
                    .filter(report -> Collections.disjoint(report.served(), below)
                            && cut.stream().anyMatch(one -> wasOrderedOff(report, one)))
                    .count();
            long orderedOff = reports.stream()
                    .filter(report -> wasOrderedOff(report, category))
                    .count();
            boolean confirmed = orderedOff > 1
                    || (orderedOff == 1
                            && reports.stream()
                                    .noneMatch(report -> report.served().contains(category)));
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
