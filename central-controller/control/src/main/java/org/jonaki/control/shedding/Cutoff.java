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
record Cutoff(int served, Set<Id> spared) {
    static Cutoff at(int served) {
        return new Cutoff(served, Set.of());
    }

    /** The cut that the reports show. It is eased only by a CPU that has more on, not by one that has nothing to cut. */
    Cutoff correctedBy(List<Report> reports, List<Id> categories) {
        Cutoff shown = shownBy(reports, categories);
        List<Id> cut = categories.subList(served, categories.size());
        boolean unrefuted = reports.stream().allMatch(report -> Collections.disjoint(report.served(), cut));
        return shown.served > served && unrefuted ? this : shown;
    }

    /** The cut that these CPUs were last told. One CPU's word does not make a cut that the others contradict. */
    static Cutoff shownBy(List<Report> reports, List<Id> categories) {
        for (int rank = 1; rank < categories.size(); rank++) {
            Id category = categories.get(rank);
            List<Id> cut = categories.subList(rank, categories.size());
            List<Id> below = cut.subList(1, cut.size());
            long contradicting = reports.stream()
                    .filter(report -> !Collections.disjoint(report.served(), below))
                    .count();
            long agreeing = reports.stream()
                    .filter(report -> Collections.disjoint(report.served(), below)
                            && cut.stream().anyMatch(one -> wasTold(report, one)))
                    .count();
            long told =
                    reports.stream().filter(report -> wasTold(report, category)).count();
            boolean borneOut = told > 1
                    || (told == 1
                            && reports.stream()
                                    .noneMatch(report -> report.served().contains(category)));
            if (borneOut && agreeing >= contradicting) {
                return new Cutoff(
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

    private static boolean wasTold(Report report, Id category) {
        return report.shed().contains(category) && !report.local().held().contains(category);
    }

    /** How many categories a CPU has on. */
    int servedAt(Id cpu) {
        return served + (spared.contains(cpu) ? 1 : 0);
    }

    boolean sheds(Load load) {
        return load.rank() >= servedAt(load.cpu());
    }

    /** The least important category that anyone has on. */
    int lastOn() {
        return spared.isEmpty() ? served - 1 : served;
    }
}
