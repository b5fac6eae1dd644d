package org.jonaki.billing.rating;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jonaki.model.site.Tariff;
import org.jonaki.protocol.text.CodedText;

/**
 * Prices one billing period. Each line is computed from its whole quantity and rounded once, so rounding errors do not
 * add up over the intervals.
 */
public final class BillCalculator {
    private static final CodedText ENERGY = CodedText.of("billing.energy");
    private static final CodedText EXPORT = CodedText.of("billing.export");
    private static final CodedText GENERATION = CodedText.of("billing.generation");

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
        return bill.lines.stream().filter(line -> line.quantity() != 0).toList();
    }

    private void addUnpricedLines() {
        addSoldLine(0, CodedText.of("billing.no-tariff", ENERGY), soldWh(0), BigDecimal.ZERO);
        addBoughtLine(0, CodedText.of("billing.no-tariff", EXPORT), BigDecimal.ZERO);
    }

    private void addPricedLines(Tariff tariff) {
        List<Tariff.Period> timeOfUse = tariff.periods();
        long pastBlocksWh = addBlockLines(tariff.blocks());
        CodedText base = tariff.blocks().isEmpty() ? label(ENERGY, timeOfUse, 0) : CodedText.of("billing.past-blocks");
        addSoldLine(0, base, pastBlocksWh, tariff.price());
        for (int band = 1; band <= timeOfUse.size(); band++) {
            Tariff.Period hours = timeOfUse.get(band - 1);
            addSoldLine(band, label(ENERGY, timeOfUse, band), soldWh(band), hours.price());
        }
        CodedText bought = tariff.generation().gross() ? GENERATION : EXPORT;
        addBoughtLine(0, label(bought, timeOfUse, 0), tariff.generation().price());
        for (int band = 1; band <= timeOfUse.size(); band++) {
            Tariff.Period hours = timeOfUse.get(band - 1);
            addBoughtLine(band, label(bought, timeOfUse, band), hours.generationPrice());
        }
        addMonthlyLines(tariff.charges());
    }

    private static CodedText label(CodedText what, List<Tariff.Period> timeOfUse, int band) {
        if (band > 0) {
            return CodedText.of(
                    "billing.in-hours", what, timeOfUse.get(band - 1).hours().spans());
        }
        return timeOfUse.isEmpty() ? what : CodedText.of("billing.other-hours", what);
    }

    private long soldWh(int band) {
        return PeriodUsage.whInBand(usage.soldWh(), band);
    }

    /** Each block is scaled to the period's share of the month. Returns the energy past the last block. */
    private long addBlockLines(List<Tariff.Block> blocks) {
        long allWh = soldWh(0);
        long belowWh = 0;
        int number = 0;
        for (Tariff.Block block : blocks) {
            long topWh = block.upToWh() * period.days() / period.month().lengthOfMonth();
            CodedText label = CodedText.of("billing.block", (double) topWh / 1_000);
            addSoldLine(++number, label, Math.min(allWh, topWh) - belowWh, block.price());
            belowWh = Math.min(allWh, topWh);
        }
        return allWh - belowWh;
    }

    private void addMonthlyLines(Tariff.Charges monthly) {
        int length = period.month().lengthOfMonth();
        int days = Long.bitCount(usage.meteredDayBits());
        if (monthly.fixed().signum() > 0) {
            CodedText label = CodedText.of("billing.fixed", length);
            long amountMinor = currency.toMinor(monthly.fixed(), days, length);
            lines.add(new BillLine(BillLine.Kind.FIXED, 0, label, days, monthly.fixed(), amountMinor));
        }
        if (monthly.demand().signum() > 0) {
            CodedText label = period.days() == length
                    ? CodedText.of("billing.demand")
                    : CodedText.of("billing.demand-part", period.days(), length);
            long amountMinor = currency.toMinor(monthly.demand(), usage.peakW() * period.days(), 1_000L * length);
            lines.add(new BillLine(BillLine.Kind.DEMAND, 0, label, usage.peakW(), monthly.demand(), amountMinor));
        }
    }

    private void addSoldLine(int part, CodedText label, long wh, BigDecimal price) {
        lines.add(new BillLine(BillLine.Kind.ENERGY, part, label, wh, price, currency.toMinor(price, wh, 1_000)));
    }

    private void addBoughtLine(int band, CodedText label, BigDecimal price) {
        long wh = PeriodUsage.whInBand(usage.boughtWh(), band);
        lines.add(new BillLine(BillLine.Kind.GENERATION, band, label, wh, price, -currency.toMinor(price, wh, 1_000)));
    }
}
