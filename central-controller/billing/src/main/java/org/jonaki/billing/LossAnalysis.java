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
import org.jonaki.billing.MeterIntervalStore.DailyTotal;
import org.jonaki.billing.rating.EnergyReconciliation;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;

/** Compares energy supplied with energy metered, for the whole village and for each feeder that has a meter. */
public record LossAnalysis(BillingDatabase billing, Site site, LocalDate firstDay, LocalDate lastDay) {
    /** A meter has gaps if it covers less than this share of the time that the zone's best meter covers. */
    private static final double MIN_COVERAGE = 0.97;

    /** A customer is suspect if their daily use has fallen below this share of what it was in the 30 days before. */
    private static final double SUSPECT_USE_SHARE = 0.3;

    private static final long MIN_USUAL_WH_PER_DAY = 100;

    /**
     * One part of the network.
     *
     * @param feeder empty for the whole village
     * @param suspects CPUs there whose use has fallen sharply, or whose meters misbehave
     */
    public record Zone(Optional<Id> feeder, EnergyReconciliation reconciliation, List<String> suspects) {}

    private record MeterTotal(String meter, long importWh, long exportWh, long coveredMs, boolean suspect) {}

    public List<Zone> zones() throws IOException {
        var cpus = new LinkedHashMap<Cpu, MeterTotal>();
        for (Cpu cpu : site.cpus()) {
            cpus.put(cpu, totalOf(cpu.id().text()));
        }
        var zones = new ArrayList<>(List.of(village(cpus)));
        for (Feeder feeder : site.feeders()) {
            if (site.switcherOf(feeder.id()).isPresent()) {
                List<MeterTotal> behind = cpus.entrySet().stream()
                        .filter(cpu -> site.pathTo(cpu.getKey().feeder()).contains(feeder.id()))
                        .map(Map.Entry::getValue)
                        .toList();
                MeterTotal head = totalOf(MeterIntervalStore.meterOfLine(feeder.id()));
                zones.add(zone(Optional.of(feeder.id()), head.importWh() - head.exportWh(), List.of(head), behind));
            }
        }
        return zones;
    }

    /** Energy that comes in over a line is export, as that line's meter counts it. */
    private Zone village(Map<Cpu, MeterTotal> cpus) throws IOException {
        var lines = new ArrayList<MeterTotal>();
        for (Id line : site.lineTariffs().keySet()) {
            lines.add(totalOf(MeterIntervalStore.meterOfLine(line)));
        }
        long inflowWh = lines.stream()
                .mapToLong(line -> line.exportWh() - line.importWh())
                .sum();
        return zone(Optional.empty(), inflowWh, lines, List.copyOf(cpus.values()));
    }

    /** What the zone's CPUs export counts as supplied too. */
    private static Zone zone(Optional<Id> feeder, long inflowWh, List<MeterTotal> heads, List<MeterTotal> cpus) {
        List<MeterTotal> all = Stream.concat(heads.stream(), cpus.stream()).toList();
        long bestCoveredMs = all.stream().mapToLong(MeterTotal::coveredMs).max().orElse(0);
        List<String> withGaps = all.stream()
                .filter(total -> (double) total.coveredMs() < MIN_COVERAGE * (double) bestCoveredMs)
                .map(MeterTotal::meter)
                .toList();
        long exportWh = cpus.stream().mapToLong(MeterTotal::exportWh).sum();
        long importWh = cpus.stream().mapToLong(MeterTotal::importWh).sum();
        return new Zone(
                feeder,
                new EnergyReconciliation(inflowWh + exportWh, importWh, withGaps),
                cpus.stream().filter(MeterTotal::suspect).map(MeterTotal::meter).toList());
    }

    private MeterTotal totalOf(String meter) throws IOException {
        DailyTotal sum = sum(meter, firstDay, lastDay);
        double earlierWh = useWhPerDay(sum(meter, firstDay.minusDays(30), firstDay.minusDays(1)));
        boolean fallen = earlierWh >= MIN_USUAL_WH_PER_DAY && useWhPerDay(sum) < SUSPECT_USE_SHARE * earlierWh;
        boolean misbehaves = !Collections.disjoint(sum.notes(), Set.of("glitch", "replaced", "implausible"));
        Interval.Energy energy = sum.energy();
        long coveredMs = sum.covered().toMillis();
        return new MeterTotal(meter, energy.importWh(), energy.exportWh(), coveredMs, fallen || misbehaves);
    }

    private DailyTotal sum(String meter, LocalDate from, LocalDate to) throws IOException {
        var none = new DailyTotal(from, MeterIntervalStore.NO_ENERGY, Duration.ZERO, Set.of());
        return billing.meters().dailyTotals(meter, from, to).stream().reduce(none, DailyTotal::plus);
    }

    /** NaN if less than a day was metered. */
    private static double useWhPerDay(DailyTotal sum) {
        double seconds = (double) sum.covered().toSeconds();
        return seconds < 86_400 ? Double.NaN : (double) sum.energy().useWh() * 86_400 / seconds;
    }
}
