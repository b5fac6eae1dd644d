package org.jonaki.server.console;

import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.billing.Account;
import org.jonaki.billing.LedgerEntry;
import org.jonaki.billing.MeterIntervalStore;
import org.jonaki.billing.rating.BillingCurrency;
import org.jonaki.billing.rating.MeterAssignment;
import org.jonaki.protocol.Id;
import org.jonaki.server.auth.Permission;

/** One account. */
public final class AccountView extends PageView {
    private static final int MAX_ENTRIES = 20;
    private static final int MAX_MONTHS = 12;

    private final List<LedgerEntry> entries;
    private final Optional<LocalDate> firstDay;
    private final Account account;
    private final Optional<MeterAssignment> assignment;

    /** A payment or the like. */
    public record Row(long id, String title, String details, String amount, List<CommandButton> buttons) {}

    AccountView(ConsolePage page, Id id) throws IOException {
        super(page);
        account = page.billing().accounts().get(id);
        assignment = account.assignmentIn(page.billing().accounts().assignmentsOn(page.today()));
        entries = page.billing().ledger().entries(account.id(), false, Long.MAX_VALUE, MAX_ENTRIES);
        firstDay = page.billing().meters().firstDay(account.meter());
    }

    public Account account() {
        return account;
    }

    public BillingCurrency currency() {
        return page.billing().terms().currency();
    }

    /** Whether it is the present account of a CPU, and so can be put on a tariff. */
    public boolean isOpen() {
        return !MeterIntervalStore.isLine(account.meter()) && assignment.isPresent();
    }

    public String tariff() {
        return assignment.flatMap(MeterAssignment::tariff).map(Id::text).orElse("");
    }

    public List<String> tariffs() {
        return site.tariffs().stream()
                .map(tariff -> tariff.id().text())
                .distinct()
                .toList();
    }

    public List<Row> entries() {
        return entries.stream().map(this::row).toList();
    }

    /** The latest first, back to its first reading. */
    public List<YearMonth> months() {
        YearMonth first = YearMonth.from(firstDay.orElse(page.today()));
        return Stream.iterate(YearMonth.from(page.today()), month -> month.minusMonths(1))
                .limit(MAX_MONTHS)
                .filter(month -> !month.isBefore(first) || month.equals(YearMonth.from(page.today())))
                .toList();
    }

    private Row row(LedgerEntry entry) {
        String title = i18n.title(new Id(entry.line()));
        String time = i18n.time(entry.time());
        String details = Stream.of(time, entry.actor(), entry.note())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" · "));
        String subject = String.join(" · ", title, i18n.money(Math.abs(entry.amountMinor())), time);
        String call = "POST accounts/" + account.id() + "/corrections";
        var reverse = CommandButton.confirmed("reverse", subject, call, Map.of("reverses", entry.id()), "why");
        List<CommandButton> buttons =
                entry.note().startsWith("reverses entry ") ? List.of() : ifAllowed(Permission.CORRECT_LEDGER, reverse);
        return new Row(entry.id(), title, details, i18n.money(-entry.amountMinor()), buttons);
    }
}
