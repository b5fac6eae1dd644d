package org.jonaki.control.switching;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.control.snapshot.LineKind;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;

/**
 * A line whose breaker the controller operates.
 *
 * @param from for a feeder, the one at whose far end it begins
 * @param leadsToSource whether a battery or genset of the village is behind it
 */
public record SwitchedLine(Id id, LineKind kind, Optional<Id> from, boolean leadsToSource) {

    /** In the order of closing: the grids, the feeders by the most important load behind each, and the ties. */
    static List<SwitchedLine> allOf(Site site) {
        Stream<SwitchedLine> grids = site.importConnections().stream()
                .map(grid -> new SwitchedLine(grid.id(), LineKind.GRID, Optional.empty(), false));
        Stream<SwitchedLine> feeders = site.feeders().stream()
                .filter(feeder -> site.switcherOf(feeder.id()).isPresent())
                .sorted(Comparator.comparing(feeder -> behind(feeder, site)
                        .flatMap(cpu -> cpu.categories().stream())
                        .mapToInt(site.categoryIds()::indexOf)
                        .min()
                        .orElse(Integer.MAX_VALUE)))
                .map(feeder -> new SwitchedLine(
                        feeder.id(),
                        LineKind.FEEDER,
                        feeder.from(),
                        behind(feeder, site)
                                .flatMap(cpu -> site.sourcesAt(cpu).stream())
                                .anyMatch(Source::canForm)));
        Stream<SwitchedLine> ties = site.ties().stream()
                .map(tie -> new SwitchedLine(
                        tie.id(),
                        tie.follows() ? LineKind.FOLLOWING_TIE : LineKind.LEADING_TIE,
                        Optional.empty(),
                        false));
        return Stream.of(grids, feeders, ties).flatMap(lines -> lines).toList();
    }

    boolean isTie() {
        return kind == LineKind.LEADING_TIE || kind == LineKind.FOLLOWING_TIE;
    }

    /** Whether it is closed only once its far side is live, and so can bring a dead village up. */
    boolean isSupply() {
        return kind == LineKind.GRID || kind == LineKind.FOLLOWING_TIE;
    }

    private static Stream<Cpu> behind(Feeder feeder, Site site) {
        return site.cpus().stream().filter(cpu -> site.pathTo(cpu.feeder()).contains(feeder.id()));
    }
}
