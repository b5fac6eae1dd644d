package org.jonaki.billing.rating;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.jonaki.model.site.Tariff;
import org.jonaki.protocol.Interval;

/** Divides one meter's intervals among billing periods and time-of-use bands, in proportion to the time in each. */
public final class UsageApportioner {
    private static final long MINUTE_MS = 60_000;

    private final List<MeterAssignment> assignments;
    private final TariffVersions tariffs;
    private final ZoneId zone;
    private final Map<YearMonth, List<BillingPeriod>> periodsByMonth = new HashMap<>();

    /** A span of time with one price, within one day. */
    private record PriceSlot(BillingPeriod period, LocalDate day, int band) {}

    public UsageApportioner(List<MeterAssignment> assignments, TariffVersions tariffs, ZoneId zone) {
        this.assignments = assignments;
        this.tariffs = tariffs;
        this.zone = zone;
    }

    public List<BillingPeriod> periodsIn(YearMonth month) {
        return periodsByMonth.computeIfAbsent(month, first -> BillingPeriod.inMonth(month, assignments, tariffs));
    }

    /** The shares add up to each interval's whole, to the watt-hour. */
    public Map<BillingPeriod, PeriodUsage> usageOf(List<TimedInterval> intervals) {
        var usage = new TreeMap<BillingPeriod, PeriodUsage>(BillingPeriod.BY_FIRST_DAY);
        intervals.stream().filter(TimedInterval::isPlausible).forEach(timed -> apportion(timed, usage));
        return usage;
    }

    private void apportion(TimedInterval timed, Map<BillingPeriod, PeriodUsage> usage) {
        long endMs = timed.to().toEpochMilli();
        long startMs = Math.min(timed.from().toEpochMilli(), endMs - 1);
        long sliceStartMs = startMs;
        PriceSlot slot = slotAt(startMs);
        while (sliceStartMs < endMs) {
            long sliceEndMs = sliceStartMs;
            PriceSlot next = slot;
            while (sliceEndMs < endMs && next.band == slot.band && next.day.equals(slot.day)) {
                sliceEndMs = Math.min(endMs, Math.floorDiv(sliceEndMs, MINUTE_MS) * MINUTE_MS + MINUTE_MS);
                next = sliceEndMs < endMs ? slotAt(sliceEndMs) : next;
            }
            var slice = usageOfSlice(timed, slot, sliceStartMs - startMs, sliceEndMs - startMs, endMs - startMs);
            usage.merge(slot.period, slice, PeriodUsage::plus);
            sliceStartMs = sliceEndMs;
            slot = next;
        }
    }

    private static PeriodUsage usageOfSlice(
            TimedInterval timed, PriceSlot slot, long fromMs, long toMs, long lengthMs) {
        Interval.Energy energy = timed.interval().energy();
        Optional<Tariff> tariff = slot.period.tariff();
        boolean gross = tariff.isPresent() && tariff.get().generation().gross();
        LongFunction<List<Long>> share = wh -> PeriodUsage.singleBand(
                slot.band, roundedShare(wh, toMs, lengthMs) - roundedShare(wh, fromMs, lengthMs));
        // An interval that ends a moment past midnight must not count the next day as metered.
        boolean substantial = toMs - fromMs >= Math.min(MINUTE_MS, lengthMs / 2);
        return new PeriodUsage(
                share.apply(gross ? energy.useWh() : energy.importWh()),
                share.apply(gross ? energy.generationWh() : energy.exportWh()),
                substantial ? 1L << slot.day.getDayOfMonth() : 0,
                substantial && timed.steady() ? roundedShare(energy.importWh(), 3_600_000, lengthMs) : 0);
    }

    private static long roundedShare(long amount, long parts, long ofParts) {
        return (amount * parts + ofParts / 2) / ofParts;
    }

    private PriceSlot slotAt(long millis) {
        LocalDateTime time = LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), zone);
        LocalDate day = time.toLocalDate();
        List<BillingPeriod> periods = periodsIn(YearMonth.from(day));
        int index = 0;
        while (periods.get(index).lastDay().isBefore(day)) {
            index++;
        }
        List<Tariff.Period> timeOfUse =
                periods.get(index).tariff().map(Tariff::periods).orElse(List.of());
        int band = timeOfUse.size();
        while (band > 0 && !timeOfUse.get(band - 1).hours().contains(time)) {
            band--;
        }
        return new PriceSlot(periods.get(index), day, band);
    }
}
