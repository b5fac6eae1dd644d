package org.jonaki.control.billing;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jonaki.model.site.Tariff;
import org.jonaki.protocol.Interval;

/** Divides one meter's intervals among days, tariffs and hours, by the time that fell in each. It keeps the months that it has met. */
public final class Apportioner {
    private static final long MINUTE_MS = 60_000;

    private final List<Tenure> tenures;
    private final Tariffs tariffs;
    private final ZoneId zone;
    private final Map<YearMonth, List<Stretch>> months = new HashMap<>();

    /** A part of an interval that has one price. */
    private record Slot(Stretch stretch, LocalDate day, int band) {}

    public Apportioner(List<Tenure> tenures, Tariffs tariffs, ZoneId zone) {
        this.tenures = tenures;
        this.tariffs = tariffs;
        this.zone = zone;
    }

    public List<Stretch> stretchesIn(YearMonth month) {
        return months.computeIfAbsent(month, first -> Stretch.in(month, tenures, tariffs));
    }

    /** The shares add up to each interval's whole, to the watt-hour. */
    public Map<Stretch, Usage> usageOf(List<Metered> intervals) {
        var usage = new IdentityHashMap<Stretch, Usage>();
        intervals.stream().filter(Metered::isPlausible).forEach(metered -> divide(metered, usage));
        var ordered = new TreeMap<Stretch, Usage>(Comparator.comparing(Stretch::first));
        ordered.putAll(usage);
        return ordered;
    }

    private void divide(Metered metered, Map<Stretch, Usage> usage) {
        long endMs = metered.to().toEpochMilli();
        long startMs = Math.min(metered.from().toEpochMilli(), endMs - 1);
        long beganMs = startMs;
        Slot slot = slotAt(startMs);
        while (beganMs < endMs) {
            long atMs = beganMs;
            Slot next = slot;
            while (atMs < endMs && next.band == slot.band && next.day.equals(slot.day)) {
                atMs = Math.min(endMs, Math.floorDiv(atMs, MINUTE_MS) * MINUTE_MS + MINUTE_MS);
                next = atMs < endMs ? slotAt(atMs) : next;
            }
            usage.merge(
                    slot.stretch, part(metered, slot, beganMs - startMs, atMs - startMs, endMs - startMs), Usage::plus);
            beganMs = atMs;
            slot = next;
        }
    }

    private static Usage part(Metered metered, Slot slot, long fromMs, long toMs, long wholeMs) {
        Interval.Energy energy = metered.interval().energy();
        boolean gross = slot.stretch
                .tariff()
                .filter(tariff -> tariff.generation().gross())
                .isPresent();
        long soldWh = gross ? energy.useWh() : energy.importWh();
        long boughtWh = gross ? energy.generationWh() : energy.exportWh();
        // An interval ends a moment past midnight, which does not make a metered day.
        boolean substantial = toMs - fromMs >= Math.min(MINUTE_MS, wholeMs / 2);
        return new Usage(
                Usage.only(slot.band, share(soldWh, toMs, wholeMs) - share(soldWh, fromMs, wholeMs)),
                Usage.only(slot.band, share(boughtWh, toMs, wholeMs) - share(boughtWh, fromMs, wholeMs)),
                substantial ? 1L << slot.day.getDayOfMonth() : 0,
                substantial && metered.steady() ? share(energy.importWh(), 3_600_000, wholeMs) : 0);
    }

    private static long share(long amount, long parts, long ofParts) {
        return (amount * parts + ofParts / 2) / ofParts;
    }

    private Slot slotAt(long millis) {
        LocalDateTime time = LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), zone);
        LocalDate day = time.toLocalDate();
        List<Stretch> stretches = stretchesIn(YearMonth.from(day));
        int place = 0;
        while (stretches.get(place).last().isBefore(day)) {
            place++;
        }
        List<Tariff.Period> periods =
                stretches.get(place).tariff().map(Tariff::periods).orElse(List.of());
        int band = periods.size();
        while (band > 0 && !periods.get(band - 1).hours().contains(time)) {
            band--;
        }
        return new Slot(stretches.get(place), day, band);
    }
}
