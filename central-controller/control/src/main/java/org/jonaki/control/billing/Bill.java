package org.jonaki.control.billing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jonaki.input.Range;
import org.jonaki.model.site.Tariff;

/**
 * Prices a stretch. Each line is worked out from the whole of its quantity and rounded once, so nothing drifts however
 * many intervals it came in.
 */
public final class Bill {
    private final Stretch stretch;
    private final Usage usage;
    private final Money money;
    private final List<Charge> charges = new ArrayList<>();

    private Bill(Stretch stretch, Usage usage, Money money) {
        this.stretch = stretch;
        this.usage = usage;
        this.money = money;
    }

    /** Lines of no quantity are left out. */
    public static List<Charge> of(Stretch stretch, Usage usage, Money money) {
        var bill = new Bill(stretch, usage, money);
        stretch.tariff().ifPresentOrElse(bill::price, bill::count);
        return bill.charges.stream().filter(charge -> charge.quantity() != 0).toList();
    }

    private void count() {
        sold(0, "Energy, with no tariff in effect", Usage.at(usage.soldWh(), 0), BigDecimal.ZERO);
        bought(0, "Export, with no tariff in effect", BigDecimal.ZERO);
    }

    private void price(Tariff tariff) {
        long leftWh = blocks(tariff.blocks());
        String rest = tariff.periods().isEmpty() ? "" : " at other hours";
        String generation = tariff.generation().gross() ? "Generation" : "Export";
        sold(0, tariff.blocks().isEmpty() ? "Energy" + rest : "Energy past the blocks", leftWh, tariff.price());
        for (int band = 1; band <= tariff.periods().size(); band++) {
            Tariff.Period period = tariff.periods().get(band - 1);
            sold(
                    band,
                    "Energy " + String.join(", ", period.hours().spans()),
                    Usage.at(usage.soldWh(), band),
                    period.price());
        }
        bought(0, generation + rest, tariff.generation().price());
        for (int band = 1; band <= tariff.periods().size(); band++) {
            Tariff.Period period = tariff.periods().get(band - 1);
            bought(band, generation + " " + String.join(", ", period.hours().spans()), period.generationPrice());
        }
        monthly(tariff.charges());
    }

    /** A stretch has its share of each block, by its days. Returns what is left past the last. */
    private long blocks(List<Tariff.Block> blocks) {
        long allWh = Usage.at(usage.soldWh(), 0);
        long belowWh = 0;
        for (int block = 1; block <= blocks.size(); block++) {
            long topWh = blocks.get(block - 1).upToWh()
                    * stretch.days()
                    / stretch.month().lengthOfMonth();
            sold(
                    block,
                    "Energy up to " + Range.plain((double) topWh / 1_000) + " kWh",
                    Math.min(allWh, topWh) - belowWh,
                    blocks.get(block - 1).price());
            belowWh = Math.min(allWh, topWh);
        }
        return allWh - belowWh;
    }

    private void monthly(Tariff.Charges monthly) {
        int length = stretch.month().lengthOfMonth();
        int days = Long.bitCount(usage.days());
        if (monthly.fixed().signum() > 0) {
            charges.add(new Charge(
                    Charge.Kind.FIXED,
                    0,
                    "Fixed charge, for days out of " + length,
                    days,
                    monthly.fixed(),
                    money.minor(monthly.fixed(), days, length)));
        }
        if (monthly.demand().signum() > 0) {
            String label = "Highest demand"
                    + (stretch.days() == length ? "" : ", for " + stretch.days() + " days out of " + length);
            charges.add(new Charge(
                    Charge.Kind.DEMAND,
                    0,
                    label,
                    usage.peakW(),
                    monthly.demand(),
                    money.minor(monthly.demand(), usage.peakW() * stretch.days(), 1_000L * length)));
        }
    }

    private void sold(int part, String label, long wh, BigDecimal price) {
        charges.add(new Charge(Charge.Kind.ENERGY, part, label, wh, price, money.minor(price, wh, 1_000)));
    }

    private void bought(int band, String label, BigDecimal price) {
        long wh = Usage.at(usage.boughtWh(), band);
        charges.add(new Charge(Charge.Kind.GENERATION, band, label, wh, price, -money.minor(price, wh, 1_000)));
    }
}
