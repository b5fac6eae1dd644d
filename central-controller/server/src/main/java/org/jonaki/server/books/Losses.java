package org.jonaki.server.books;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jonaki.control.billing.Reconciliation;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;

/** Sets what was supplied against what was metered, for the whole village and for each feeder that has a meter. */
public record Losses(Books books, Site site, LocalDate first, LocalDate last) {
    /** Of the time that the best meter covers. */
    private static final double ENOUGH = 0.97;

    /** A customer whose use a day has fallen under this share of what it was is worth a visit. */
    private static final double FALLEN = 0.3;

    private static final long LEAST_WH_A_DAY = 100;

    /**
     * One part of the network.
     *
     * @param feeder empty for the whole village
     * @param suspects CPUs there whose use has fallen sharply, or whose meters misbehave
     */
    public record Part(Optional<Id> feeder, Reconciliation reconciliation, List<String> suspects) {}

    private record Count(String meter, Meters.Day sum, boolean suspect) {
        long netWh() {
            return sum.energy().importWh() - sum.energy().exportWh();
        }
    }

    public List<Part> parts() throws IOException {
        var cpus = new LinkedHashMap<Cpu, Count>();
        for (Cpu cpu : site.cpus()) {
            cpus.put(cpu, count(cpu.id().text()));
        }
        var parts = new ArrayList<>(List.of(village(cpus)));
        for (Feeder feeder : site.feeders()) {
            if (site.switcherOf(feeder.id()).isPresent()) {
                List<Count> behind = cpus.entrySet().stream()
                        .filter(cpu -> site.pathTo(cpu.getKey().feeder()).contains(feeder.id()))
                        .map(Map.Entry::getValue)
                        .toList();
                Count head = count(Meters.ofLine(feeder.id()));
                parts.add(part(
                        Optional.of(feeder.id()),
                        head.sum().energy().importWh() - head.sum().energy().exportWh(),
                        List.of(head),
                        behind));
            }
        }
        return parts;
    }

    /** What comes in over a line is, to that line's meter, export. */
    private Part village(Map<Cpu, Count> cpus) throws IOException {
        var lines = new ArrayList<Count>();
        for (Id line : site.lineTariffs().keySet()) {
            lines.add(count(Meters.ofLine(line)));
        }
        return part(Optional.empty(), -lines.stream().mapToLong(Count::netWh).sum(), lines, List.copyOf(cpus.values()));
    }

    /** What CPUs export is supplied too. */
    private static Part part(Optional<Id> feeder, long inflowWh, List<Count> heads, List<Count> cpus) {
        List<Count> all = Stream.concat(heads.stream(), cpus.stream()).toList();
        double mostMs = all.stream()
                .mapToDouble(count -> (double) count.sum().covered().toMillis())
                .max()
                .orElse(0);
        List<String> unsure = all.stream()
                .filter(count -> (double) count.sum().covered().toMillis() < ENOUGH * mostMs)
                .map(Count::meter)
                .toList();
        long exportWh = cpus.stream()
                .mapToLong(count -> count.sum().energy().exportWh())
                .sum();
        long importWh = cpus.stream()
                .mapToLong(count -> count.sum().energy().importWh())
                .sum();
        return new Part(
                feeder,
                new Reconciliation(inflowWh + exportWh, importWh, unsure),
                cpus.stream().filter(Count::suspect).map(Count::meter).toList());
    }

    private Count count(String meter) throws IOException {
        Meters.Day sum = sum(meter, first, last);
        double earlierWh = whADay(sum(meter, first.minusDays(30), first.minusDays(1)));
        boolean fallen = earlierWh >= LEAST_WH_A_DAY && whADay(sum) < FALLEN * earlierWh;
        return new Count(
                meter, sum, fallen || !Collections.disjoint(sum.notes(), Set.of("glitch", "replaced", "implausible")));
    }

    private Meters.Day sum(String meter, LocalDate from, LocalDate to) throws IOException {
        return books.meters().days(meter, from, to).stream()
                .reduce(new Meters.Day(from, Meters.NO_ENERGY, Duration.ZERO, Set.of()), Meters.Day::plus);
    }

    /** NaN with less than a day to go by. */
    private static double whADay(Meters.Day sum) {
        return sum.covered().toDays() < 1
                ? Double.NaN
                : (double) sum.energy().useWh()
                        * 86_400
                        / (double) sum.covered().toSeconds();
    }
}
