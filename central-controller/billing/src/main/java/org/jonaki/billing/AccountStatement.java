package org.jonaki.billing;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jonaki.billing.rating.BillCalculator;
import org.jonaki.billing.rating.BillLine;
import org.jonaki.billing.rating.BillingCurrency;
import org.jonaki.billing.rating.BillingPeriod;
import org.jonaki.billing.rating.UsageApportioner;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.CodedText;

/**
 * One account's statement for one month. Amounts are in the customer's favour, so a charge is negative.
 *
 * @param remarks what was unusual about the metering
 */
public record AccountStatement(
        Account account,
        YearMonth month,
        BillingCurrency currency,
        long openingMinor,
        List<Row> rows,
        List<CodedText> remarks) {
    /** A day that is metered for less than this share gets a remark. */
    private static final double MIN_DAY_COVERAGE = 0.9;

    /**
     * One line of the statement.
     *
     * @param when a day, or a range of days
     * @param quantity empty for a payment and the like, as are {@code unit} and {@code price}
     */
    public record Row(CodedText when, CodedText text, String quantity, String unit, String price, long amountMinor) {}

    public static AccountStatement of(BillingDatabase billing, Id id, YearMonth month, LocalDate today)
            throws IOException {
        BillingTerms terms = billing.terms();
        var rows = new ArrayList<Row>();
        var remarks = new ArrayList<CodedText>();
        // Nothing may be posted between the queries.
        synchronized (billing.database()) {
            Account account = billing.accounts().get(id);
            String meter = account.meter();
            UsageApportioner apportioner = billing.billPoster().apportioner(meter);
            LocalDate connected = billing.meters().firstDay(meter).orElse(today);
            var usage = billing.billPoster().storedUsage(new BillPoster.AccountMonth(id, month), apportioner);
            for (var used : usage.entrySet()) {
                BillingPeriod period = used.getKey();
                BillCalculator.linesFor(period, used.getValue(), terms.currency())
                        .forEach(line -> rows.add(row(period, line)));
                Stream<LocalDate> expected = period.firstDay()
                        .datesUntil(period.lastDay().plusDays(1))
                        .filter(day -> day.isAfter(connected) && day.isBefore(today));
                remarks.addAll(
                        remarks(billing.meters().dailyTotals(meter, period.firstDay(), period.lastDay()), expected));
            }
            billing.ledger().manualEntriesIn(id, month).forEach(entry -> rows.add(row(entry, terms)));
            long openingMinor = -billing.ledger().owedBefore(id, month);
            return new AccountStatement(account, month, terms.currency(), openingMinor, rows, remarks);
        }
    }

    public long closingMinor() {
        return openingMinor + rows.stream().mapToLong(Row::amountMinor).sum();
    }

    private static Row row(BillingPeriod period, BillLine line) {
        String unit = switch (line.kind()) {
            case FIXED -> "days";
            case DEMAND -> "kW";
            case ENERGY, GENERATION -> "kWh";
        };
        int decimals = line.kind() == BillLine.Kind.FIXED ? 0 : 3;
        String quantity = BigDecimal.valueOf(line.quantity(), decimals).toPlainString();
        CodedText days = CodedText.of("billing.days", period.firstDay(), period.lastDay());
        return new Row(days, line.label(), quantity, unit, line.price().toPlainString(), -line.amountMinor());
    }

    private static Row row(LedgerEntry entry, BillingTerms terms) {
        CodedText kind = CodedText.of("billing." + entry.line());
        CodedText text = entry.note().isEmpty() ? kind : CodedText.of("billing.with-note", kind, entry.note());
        return new Row(CodedText.of("billing.day", terms.day(entry.time())), text, "", "", "", -entry.amountMinor());
    }

    /** {@code expected} are the days that should have been metered from start to end. */
    private static List<CodedText> remarks(List<MeterIntervalStore.DailyTotal> days, Stream<LocalDate> expected) {
        var daysByRemark = new TreeMap<CodedText, Set<Integer>>(Comparator.comparing(CodedText::english));
        BiConsumer<String, LocalDate> remark = (code, day) -> daysByRemark
                .computeIfAbsent(CodedText.of(code), text -> new TreeSet<>())
                .add(day.getDayOfMonth());
        var covered = new HashSet<LocalDate>();
        for (MeterIntervalStore.DailyTotal day : days) {
            day.notes().forEach(note -> remark.accept(codeOf(note), day.day()));
            if ((double) day.covered().toSeconds() >= MIN_DAY_COVERAGE * 86_400) {
                covered.add(day.day());
            }
        }
        expected.filter(day -> !covered.contains(day)).forEach(day -> remark.accept("billing.no-readings", day));
        return daysByRemark.entrySet().stream()
                .map(entry -> CodedText.of("billing.on-days", entry.getKey(), dayRanges(entry.getValue())))
                .toList();
    }

    /** Such as 1-3, 7. */
    private static String dayRanges(Set<Integer> days) {
        var ranges = new StringJoiner(", ");
        int first = 0;
        for (int day : days) {
            first = days.contains(day - 1) ? first : day;
            if (!days.contains(day + 1)) {
                ranges.add(day == first ? String.valueOf(day) : first + "-" + day);
            }
        }
        return ranges.toString();
    }

    private static String codeOf(String note) {
        return switch (note) {
            case "restart" -> "billing.restarted";
            case "silent" -> "billing.silent";
            case "estimated" -> "billing.estimated";
            case "glitch" -> "billing.glitch";
            case "wrapped" -> "billing.wrapped";
            case "replaced" -> "billing.replaced";
            case "implausible" -> "billing.implausible";
            default -> "billing.unsure";
        };
    }
}
