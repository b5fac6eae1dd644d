package org.jonaki.billing.rating;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The usage of one billing period. Addition is exact and in any order, so a late interval gives the same bill as a
 * punctual one.
 *
 * @param soldWh by band: band 0 is outside the time-of-use periods, and band n is in the nth
 * @param boughtWh by the same bands
 * @param meteredDayBits a bit for each day of the month that was metered
 * @param peakW the highest mean power of an interval
 */
public record PeriodUsage(List<Long> soldWh, List<Long> boughtWh, long meteredDayBits, long peakW) {

    public PeriodUsage plus(PeriodUsage other) {
        return new PeriodUsage(
                sum(soldWh, other.soldWh),
                sum(boughtWh, other.boughtWh),
                meteredDayBits | other.meteredDayBits,
                Math.max(peakW, other.peakW));
    }

    static long whInBand(List<Long> bands, int band) {
        return band < bands.size() ? bands.get(band) : 0;
    }

    static List<Long> singleBand(int band, long wh) {
        var bands = new ArrayList<>(Collections.nCopies(band, 0L));
        bands.add(wh);
        return bands;
    }

    private static List<Long> sum(List<Long> some, List<Long> others) {
        return IntStream.range(0, Math.max(some.size(), others.size()))
                .mapToObj(band -> whInBand(some, band) + whInBand(others, band))
                .toList();
    }
}
