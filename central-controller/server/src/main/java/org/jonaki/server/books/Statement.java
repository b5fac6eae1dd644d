package org.jonaki.server.books;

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
import org.jonaki.control.billing.Apportioner;
import org.jonaki.control.billing.Bill;
import org.jonaki.control.billing.Charge;
import org.jonaki.control.billing.Money;
import org.jonaki.control.billing.Stretch;
import org.jonaki.control.billing.Usage;
import org.jonaki.protocol.Id;

/**
 * One account's month. Amounts count in the customer's favour, so a charge is below zero.
 *
 * @param remarks what was odd about the metering
 */
public record Statement(
        Account account, YearMonth month, Money money, long openingMinor, List<Row> rows, List<String> remarks) {
    /** Of a day, the share that must be metered for it to pass without remark. */
    private static final double WHOLE = 0.9;

    /**
     * One line.
     *
     * @param when a day, or the first and last of some
     * @param quantity with {@code unit} and {@code price}, empty for a payment and the like
     */
    public record Row(String when, String text, String quantity, String unit, String price, long minor) {}

    public static Statement of(Books books, Id id, YearMonth month, LocalDate today) throws IOException {
        var rows = new ArrayList<Row>();
        var remarks = new ArrayList<String>();
        // Nothing may be posted between the parts.
        synchronized (books.sql()) {
            Account account = books.accounts().get(id);
            Apportioner apportioner = books.terms().apportioner(books.accounts().tenures(account.meter()));
            for (Map.Entry<Stretch, Usage> used : books.biller()
                    .usage(new Biller.Page(id, month), apportioner)
                    .entrySet()) {
                Stretch stretch = used.getKey();
                Bill.of(stretch, used.getValue(), books.terms().money())
                        .forEach(charge -> rows.add(row(stretch, charge)));
                LocalDate connected = books.meters().firstDay(account.meter()).orElse(today);
                Stream<LocalDate> due = stretch.first()
                        .datesUntil(stretch.last().plusDays(1))
                        .filter(day -> day.isAfter(connected) && day.isBefore(today));
                remarks.addAll(remarks(books.meters().days(account.meter(), stretch.first(), stretch.last()), due));
            }
            books.ledger().byHandIn(id, month).forEach(entry -> rows.add(row(entry, books.terms())));
            return new Statement(
                    account, month, books.terms().money(), -books.ledger().owedBefore(id, month), rows, remarks);
        }
    }

    public long closingMinor() {
        return openingMinor + rows.stream().mapToLong(Row::minor).sum();
    }

    private static Row row(Stretch stretch, Charge charge) {
        boolean days = charge.kind() == Charge.Kind.FIXED;
        String unit = switch (charge.kind()) {
            case FIXED -> "days";
            case DEMAND -> "kW";
            case ENERGY, GENERATION -> "kWh";
        };
        return new Row(
                stretch.first() + " to " + stretch.last(),
                charge.label(),
                BigDecimal.valueOf(charge.quantity(), days ? 0 : 3).toPlainString(),
                unit,
                charge.price().toPlainString(),
                -charge.minor());
    }

    private static Row row(Entry entry, Terms terms) {
        String kind = Character.toUpperCase(entry.line().charAt(0))
                + entry.line().substring(1).replace('-', ' ');
        return new Row(
                terms.day(entry.time()).toString(),
                kind + (entry.note().isEmpty() ? "" : ": " + entry.note()),
                "",
                "",
                "",
                -entry.minor());
    }

    /** {@code due} are the days that should have been metered from end to end. */
    private static List<String> remarks(List<Meters.Day> days, Stream<LocalDate> due) {
        var byNote = new TreeMap<String, List<Integer>>();
        var whole = new HashSet<LocalDate>();
        for (Meters.Day day : days) {
            day.notes()
                    .forEach(note -> byNote.computeIfAbsent(explain(note), text -> new ArrayList<>())
                            .add(day.day().getDayOfMonth()));
            if ((double) day.covered().toSeconds() >= WHOLE * 86_400) {
                whole.add(day.day());
            }
        }
        due.filter(day -> !whole.contains(day))
                .forEach(day -> byNote.computeIfAbsent(
                                "Some or all of the day has no readings of its own", text -> new ArrayList<>())
                        .add(day.getDayOfMonth()));
        return byNote.entrySet().stream()
                .map(note -> note.getKey() + ": day " + runs(note.getValue()) + ".")
                .toList();
    }

    /** Such as 1-3, 7. */
    private static String runs(List<Integer> days) {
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
