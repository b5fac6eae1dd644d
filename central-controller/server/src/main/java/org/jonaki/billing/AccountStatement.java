package org.jonaki.billing;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.billing.rating.BillCalculator;
import org.jonaki.billing.rating.BillLine;
import org.jonaki.billing.rating.BillingCurrency;
import org.jonaki.billing.rating.BillingPeriod;
import org.jonaki.billing.rating.PeriodUsage;
import org.jonaki.billing.rating.UsageApportioner;
import org.jonaki.protocol.Id;

/**
 * One account's month. Amounts count in the customer's favour, so a charge is below zero.
 *
 * @param remarks what was odd about the metering
 */
public record AccountStatement(
        Account account,
        YearMonth month,
        BillingCurrency currency,
        long openingMinor,
        List<Row> rows,
        List<String> remarks) {
    /** Of a day, the share that must be metered for it to pass without remark. */
    private static final double MIN_DAY_COVERAGE = 0.9;

    /**
     * One line.
     *
     * @param when a day, or the first and last of some
     * @param quantity with {@code unit} and {@code price}, empty for a payment and the like
     */
    public record Row(String when, String text, String quantity, String unit, String price, long amountMinor) {}

    public static AccountStatement of(BillingDatabase billing, Id id, YearMonth month, LocalDate today)
            throws IOException {
        var rows = new ArrayList<Row>();
        var remarks = new ArrayList<String>();
        // Nothing may be posted between the parts.
        synchronized (billing.database()) {
            Account account = billing.accounts().get(id);
            UsageApportioner apportioner =
                    billing.terms().apportioner(billing.accounts().assignments(account.meter()));
            for (Map.Entry<BillingPeriod, PeriodUsage> used : billing.billPoster()
                    .storedUsage(new BillPoster.AccountMonth(id, month), apportioner)
                    .entrySet()) {
                BillingPeriod period = used.getKey();
                BillCalculator.linesFor(period, used.getValue(), billing.terms().currency())
                        .forEach(charge -> rows.add(row(period, charge)));
                LocalDate connected = billing.meters().firstDay(account.meter()).orElse(today);
                Stream<LocalDate> due = period.firstDay()
                        .datesUntil(period.lastDay().plusDays(1))
                        .filter(day -> day.isAfter(connected) && day.isBefore(today));
                remarks.addAll(remarks(
                        billing.meters().dailyTotals(account.meter(), period.firstDay(), period.lastDay()), due));
            }
            billing.ledger().manualEntriesIn(id, month).forEach(entry -> rows.add(row(entry, billing.terms())));
            return new AccountStatement(
                    account,
                    month,
                    billing.terms().currency(),
                    -billing.ledger().owedBefore(id, month),
                    rows,
                    remarks);
        }
    }

    public long closingMinor() {
        return openingMinor + rows.stream().mapToLong(Row::amountMinor).sum();
    }

    private static Row row(BillingPeriod period, BillLine charge) {
        boolean days = charge.kind() == BillLine.Kind.FIXED;
        String unit = switch (charge.kind()) {
            case FIXED -> "days";
            case DEMAND -> "kW";
            case ENERGY, GENERATION -> "kWh";
        };
        return new Row(
                period.firstDay() + " to " + period.lastDay(),
                charge.label(),
                BigDecimal.valueOf(charge.quantity(), days ? 0 : 3).toPlainString(),
                unit,
                charge.price().toPlainString(),
                -charge.amountMinor());
    }

    private static Row row(LedgerEntry entry, BillingTerms terms) {
        String kind = Character.toUpperCase(entry.line().charAt(0))
                + entry.line().substring(1).replace('-', ' ');
        return new Row(
                terms.day(entry.time()).toString(),
                kind + (entry.note().isEmpty() ? "" : ": " + entry.note()),
                "",
                "",
                "",
                -entry.amountMinor());
    }

    /** {@code due} are the days that should have been metered from end to end. */
    private static List<String> remarks(List<MeterIntervalStore.DailyTotal> days, Stream<LocalDate> due) {
        var byNote = new TreeMap<String, List<Integer>>();
        var whole = new HashSet<LocalDate>();
        for (MeterIntervalStore.DailyTotal day : days) {
            day.notes()
                    .forEach(note -> byNote.computeIfAbsent(explain(note), text -> new ArrayList<>())
                            .add(day.day().getDayOfMonth()));
            if ((double) day.covered().toSeconds() >= MIN_DAY_COVERAGE * 86_400) {
                whole.add(day.day());
            }
        }
        due.filter(day -> !whole.contains(day))
                .forEach(day -> byNote.computeIfAbsent(
                                "Some or all of the day has no readings of its own", text -> new ArrayList<>())
                        .add(day.getDayOfMonth()));
        return byNote.entrySet().stream()
                .map(note -> note.getKey() + ": day " + dayRanges(note.getValue()) + ".")
                .toList();
    }

    /** Such as 1-3, 7. */
    private static String dayRanges(List<Integer> days) {
        return days.stream()
                .filter(day -> !days.contains(day - 1))
                .map(first -> {
                    int last = IntStream.iterate(first, days::contains, day -> day + 1)
                            .max()
                            .orElseThrow();
                    return last == first ? String.valueOf(first) : first + "-" + last;
                })
                .collect(Collectors.joining(", "));
    }

    private static String explain(String note) {
        return switch (note) {
            case "restart" -> "The CPU was restarted, and what was used meanwhile is spread evenly over that time";
            case "silent" -> "A meter could not be read for a while, and was caught up with afterwards";
            case "estimated" -> "A part was summed from readings of power";
            case "glitch" -> "A meter gave a wrong count for a moment, which was not billed";
            case "wrapped" -> "A meter's counter ran past its top";
            case "replaced" -> "A meter was replaced or reset, and nothing was billed for the change";
            case "implausible" -> "A count was too large to be true, and was not billed";
            default -> "The time of some use was not certain";
        };
    }
}
