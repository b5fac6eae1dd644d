package org.jonaki.billing;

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
import org.jonaki.billing.rating.EnergyReconciliation;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;

/** Sets what was supplied against what was metered, for the whole village and for each feeder that has a meter. */
public record LossAnalysis(BillingDatabase billing, Site site, LocalDate firstDay, LocalDate lastDay) {
    /** Of the time that the best meter covers. */
    private static final double MIN_COVERAGE = 0.97;

    /** A customer whose use a day has fallen under this share of what it was is worth a visit. */
    private static final double SUSPECT_USE_SHARE = 0.3;

    private static final long MIN_USUAL_WH_PER_DAY = 100;

    /**
     * One part of the network.
     *
     * @param feeder empty for the whole village
     * @param suspects CPUs there whose use has fallen sharply, or whose meters misbehave
     */
    public record Zone(Optional<Id> feeder, EnergyReconciliation reconciliation, List<String> suspects) {}

    private record MeterTotal(String meter, MeterIntervalStore.DailyTotal sum, boolean suspect) {
        long netWh() {
            return sum.energy().importWh() - sum.energy().exportWh();
        }
    }

    public List<Zone> zones() throws IOException {
        var cpus = new LinkedHashMap<Cpu, MeterTotal>();
        for (Cpu cpu : site.cpus()) {
            cpus.put(cpu, totalOf(cpu.id().text()));
        }
        var parts = new ArrayList<>(List.of(village(cpus)));
        for (Feeder feeder : site.feeders()) {
            if (site.switcherOf(feeder.id()).isPresent()) {
                List<MeterTotal> behind = cpus.entrySet().stream()
                        .filter(cpu -> site.pathTo(cpu.getKey().feeder()).contains(feeder.id()))
                        .map(Map.Entry::getValue)
                        .toList();
                MeterTotal head = totalOf(MeterIntervalStore.meterOfLine(feeder.id()));
                parts.add(zone(
                        Optional.of(feeder.id()),
                        head.sum().energy().importWh() - head.sum().energy().exportWh(),
                        List.of(head),
                        behind));
            }
        }
        return parts;
    }

    /** What comes in over a line is, to that line's meter, export. */
    private Zone village(Map<Cpu, MeterTotal> cpus) throws IOException {
        var lines = new ArrayList<MeterTotal>();
        for (Id line : site.lineTariffs().keySet()) {
            lines.add(totalOf(MeterIntervalStore.meterOfLine(line)));
        }
        return zone(
                Optional.empty(),
                -lines.stream().mapToLong(MeterTotal::netWh).sum(),
                lines,
                List.copyOf(cpus.values()));
    }

    /** What CPUs export is supplied too. */
    private static Zone zone(Optional<Id> feeder, long inflowWh, List<MeterTotal> heads, List<MeterTotal> cpus) {
        List<MeterTotal> all = Stream.concat(heads.stream(), cpus.stream()).toList();
        double mostMs = all.stream()
                .mapToDouble(count -> (double) count.sum().covered().toMillis())
                .max()
                .orElse(0);
        List<String> unsure = all.stream()
                .filter(count -> (double) count.sum().covered().toMillis() < MIN_COVERAGE * mostMs)
                .map(MeterTotal::meter)
                .toList();
        long exportWh = cpus.stream()
                .mapToLong(count -> count.sum().energy().exportWh())
                .sum();
        long importWh = cpus.stream()
                .mapToLong(count -> count.sum().energy().importWh())
                .sum();
        return new Zone(
                feeder,
                new EnergyReconciliation(inflowWh + exportWh, importWh, unsure),
                cpus.stream().filter(MeterTotal::suspect).map(MeterTotal::meter).toList());
    }

    private MeterTotal totalOf(String meter) throws IOException {
        MeterIntervalStore.DailyTotal sum = sum(meter, firstDay, lastDay);
        double earlierWh = useWhPerDay(sum(meter, firstDay.minusDays(30), firstDay.minusDays(1)));
        boolean fallen = earlierWh >= MIN_USUAL_WH_PER_DAY && useWhPerDay(sum) < SUSPECT_USE_SHARE * earlierWh;
        return new MeterTotal(
                meter, sum, fallen || !Collections.disjoint(sum.notes(), Set.of("glitch", "replaced", "implausible")));
    }

    private MeterIntervalStore.DailyTotal sum(String meter, LocalDate from, LocalDate to) throws IOException {
        return billing.meters().dailyTotals(meter, from, to).stream()
                .reduce(
                        new MeterIntervalStore.DailyTotal(from, MeterIntervalStore.NO_ENERGY, Duration.ZERO, Set.of()),
                        MeterIntervalStore.DailyTotal::plus);
    }

    /** NaN with less than a day to go by. */
    private static double useWhPerDay(MeterIntervalStore.DailyTotal sum) {
        return sum.covered().toDays() < 1
                ? Double.NaN
                : (double) sum.energy().useWh()
                        * 86_400
                        / (double) sum.covered().toSeconds();
    }
}
