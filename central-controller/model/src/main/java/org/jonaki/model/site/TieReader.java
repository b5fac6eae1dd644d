package org.jonaki.model.site;

import java.util.List;
import java.util.Optional;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.protocol.Id;

/** Reads a site file's {@code ties}, and sees that the site can keep its side of them. */
final class TieReader {
    private static final int MAX_TIES = 4;
    private static final Range PRICE = Range.between(0, 100_000);

    private TieReader() {}

    static List<Tie> read(YamlField list) {
        List<Tie> ties = list.uniqueItems(MAX_TIES, item -> tie(item.section()), Tie::id);
        if (ties.stream().filter(Tie::follows).count() > 1) {
            throw list.problem("has two with follows: true, but a site can follow only one neighbour's frequency");
        }
        return ties;
    }

    static void check(Site site, YamlField list) {
        boolean follows = site.ties().stream().anyMatch(Tie::follows);
        if (follows && !site.importConnections().isEmpty()) {
            throw list.problem(
                    "has follows: true, but a site on the national grid follows that. Let the neighbour follow.");
        }
        for (Tie tie : site.ties()) {
            if (tie.neighbour().equals(site.id())) {
                throw list.problem("has \"" + tie.id() + "\" lead back to this site. Give the neighbour's id.");
            }
            if (site.switcherOf(tie.id()).isEmpty()) {
                throw list.problem("has no CPU for \"" + tie.id() + "\". Add it to one CPU's breakers.");
            }
        }
        Site shared = site.withoutBackups();
        for (Cpu cpu : shared.cpus()) {
            if (follows && !cpu.trims() && shared.sourcesAt(cpu).stream().anyMatch(Source::canForm)) {
                throw list.problem(
                        "has follows: true, so cpu \"" + cpu.id() + "\" needs trims: true, to steer the flow");
            }
        }
    }

    private static Tie tie(YamlSection entry) {
        entry.allow("""
                id, neighbour, follows, max_drop, import_price, export_price, phases, length_m, ohm_per_km,
                reactance_ohm_per_km, breaker_a""");
        Id id = entry.required("id").as(Id::new);
        YamlSection tie = entry.describedAs("tie \"" + id + "\"");
        return new Tie(
                FeederReader.line(id, Optional.empty(), tie),
                tie.required("neighbour").as(Id::new),
                tie.flag("follows", false),
                tie.number("max_drop", Range.between(0.001, 0.15), 0.05),
                new Grid.Prices(tie.number("import_price", PRICE, 0), tie.number("export_price", PRICE, 0)));
    }
}
