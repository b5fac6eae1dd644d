package org.jonaki.billing.rating;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jonaki.input.Range;
import org.jonaki.model.site.Tariff;

/**
 * Prices a stretch. Each line is worked out from the whole of its quantity and rounded once, so nothing drifts however
 * many intervals it came in.
 */
public final class BillCalculator {
    private final BillingPeriod period;
    private final PeriodUsage usage;
    private final BillingCurrency currency;
    private final List<BillLine> lines = new ArrayList<>();

    private BillCalculator(BillingPeriod period, PeriodUsage usage, BillingCurrency currency) {
        this.period = period;
        this.usage = usage;
        this.currency = currency;
    }

    /** Lines of no quantity are left out. */
    public static List<BillLine> linesFor(BillingPeriod period, PeriodUsage usage, BillingCurrency currency) {
        var bill = new BillCalculator(period, usage, currency);
        period.tariff().ifPresentOrElse(bill::addPricedLines, bill::addUnpricedLines);
        return bill.lines.stream().filter(charge -> charge.quantity() != 0).toList();
    }

    private void addUnpricedLines() {
        addSoldLine(0, "Energy, with no tariff in effect", PeriodUsage.whInBand(usage.soldWh(), 0), BigDecimal.ZERO);
        addBoughtLine(0, "Export, with no tariff in effect", BigDecimal.ZERO);
    }

    private void addPricedLines(Tariff tariff) {
        long pastBlocksWh = addBlockLines(tariff.blocks());
        String otherHours = tariff.periods().isEmpty() ? "" : " at other hours";
        String generation = tariff.generation().gross() ? "Generation" : "Export";
        addSoldLine(
                0,
                tariff.blocks().isEmpty() ? "Energy" + otherHours : "Energy past the blocks",
                pastBlocksWh,
                tariff.price());
        for (int band = 1; band <= tariff.periods().size(); band++) {
            Tariff.Period timeOfUse = tariff.periods().get(band - 1);
            addSoldLine(
                    band,
                    "Energy " + String.join(", ", timeOfUse.hours().spans()),
                    PeriodUsage.whInBand(usage.soldWh(), band),
                    timeOfUse.price());
        }
        addBoughtLine(0, generation + otherHours, tariff.generation().price());
        for (int band = 1; band <= tariff.periods().size(); band++) {
            Tariff.Period timeOfUse = tariff.periods().get(band - 1);
            addBoughtLine(
                    band, generation + " " + String.join(", ", timeOfUse.hours().spans()), timeOfUse.generationPrice());
        }
        addMonthlyLines(tariff.charges());
    }

    /** A stretch has its share of each block, by its days. Returns what is left past the last. */
    private long addBlockLines(List<Tariff.Block> blocks) {
        long allWh = PeriodUsage.whInBand(usage.soldWh(), 0);
        long belowWh = 0;
        for (int block = 1; block <= blocks.size(); block++) {
            long topWh = blocks.get(block - 1).upToWh()
                    * period.days()
                    / period.month().lengthOfMonth();
            addSoldLine(
                    block,
                    "Energy up to " + Range.plain((double) topWh / 1_000) + " kWh",
                    Math.min(allWh, topWh) - belowWh,
                    blocks.get(block - 1).price());
            belowWh = Math.min(allWh, topWh);
        }
        return allWh - belowWh;
    }

    private void addMonthlyLines(Tariff.Charges monthly) {
        int length = period.month().lengthOfMonth();
        int days = Long.bitCount(usage.meteredDayBits());
        if (monthly.fixed().signum() > 0) {
            lines.add(new BillLine(
                    BillLine.Kind.FIXED,
                    0,
                    "Fixed charge, for days out of " + length,
                    days,
                    monthly.fixed(),
                    currency.toMinor(monthly.fixed(), days, length)));
        }
        if (monthly.demand().signum() > 0) {
            String label = "Highest demand"
                    + (period.days() == length ? "" : ", for " + period.days() + " days out of " + length);
            lines.add(new BillLine(
                    BillLine.Kind.DEMAND,
                    0,
                    label,
                    usage.peakW(),
                    monthly.demand(),
                    currency.toMinor(monthly.demand(), usage.peakW() * period.days(), 1_000L * length)));
        }
    }

    private void addSoldLine(int part, String label, long wh, BigDecimal price) {
        lines.add(new BillLine(BillLine.Kind.ENERGY, part, label, wh, price, currency.toMinor(price, wh, 1_000)));
    }

    private void addBoughtLine(int band, String label, BigDecimal price) {
        long wh = PeriodUsage.whInBand(usage.boughtWh(), band);
        lines.add(new BillLine(BillLine.Kind.GENERATION, band, label, wh, price, -currency.toMinor(price, wh, 1_000)));
    }
}
