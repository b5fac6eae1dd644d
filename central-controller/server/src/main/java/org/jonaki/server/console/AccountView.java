package org.jonaki.server.console;

import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.control.billing.Money;
import org.jonaki.control.billing.Tenure;
import org.jonaki.protocol.Id;
import org.jonaki.server.books.Account;
import org.jonaki.server.books.Entry;
import org.jonaki.server.books.Meters;
import org.jonaki.server.people.Right;
import org.jonaki.server.words.Words;

/** One account. */
public final class AccountView {
    private static final int ENTRIES = 20;
    private static final int MONTHS = 12;

    private final Page page;
    private final List<Entry> entries;
    private final Optional<LocalDate> firstDay;
    private final Words words;
    private final Account account;
    private final Optional<Tenure> tenure;

    /** A payment or the like. */
    public record Row(long id, String title, String about, String amount, List<Command> commands) {}

    AccountView(Page page, Id id) throws IOException {
        this.page = page;
        words = page.words();
        account = page.books().accounts().get(id);
        tenure = account.tenureAmong(page.books().accounts().tenuresOn(page.today()));
        entries = page.books().ledger().entries(account.id(), false, Long.MAX_VALUE, ENTRIES);
        firstDay = page.books().meters().firstDay(account.meter());
    }

    public Account account() {
        return account;
    }

    public String balance() {
        return AccountsView.balance(account.balanceMinor(), words);
    }

    public List<Mark> marks() {
        return AccountsView.marks(account, words);
    }

    public Money money() {
        return page.books().terms().money();
    }

    /** Whether it is the present account of a CPU, and so can be put on a tariff. */
    public boolean isOpen() {
        return !Meters.isLine(account.meter()) && tenure.isPresent();
    }

    public String tariff() {
        return tenure.flatMap(Tenure::tariff).map(Id::text).orElse("");
    }

    public List<String> tariffs() {
        return page.site().tariffs().stream()
                .map(tariff -> tariff.id().text())
                .distinct()
                .toList();
    }

    public List<Row> entries() {
        return entries.stream()
                .map(entry -> new Row(
                        entry.id(),
                        words.title(new Id(entry.line())),
                        Stream.of(words.when(entry.time()), entry.by(), entry.note())
                                .filter(part -> !part.isEmpty())
                                .collect(Collectors.joining(" · ")),
                        words.money(-entry.minor()),
                        page.may(Right.CORRECT) && !entry.note().startsWith("reverses entry ")
                                ? List.of(reversal(entry))
                                : List.of()))
                .toList();
    }

    /** The latest first, back to its first reading. */
    public List<YearMonth> months() {
        YearMonth first = YearMonth.from(firstDay.orElse(page.today()));
        return Stream.iterate(YearMonth.from(page.today()), month -> month.minusMonths(1))
                .limit(MONTHS)
                .filter(month -> !month.isBefore(first) || month.equals(YearMonth.from(page.today())))
                .toList();
    }

    private Command reversal(Entry entry) {
        return Command.asking(
                "reverse",
                String.join(
                        " · ",
                        words.title(new Id(entry.line())),
                        words.money(Math.abs(entry.minor())),
                        words.when(entry.time())),
                "POST accounts/" + account.id() + "/corrections",
                Map.of("reverses", entry.id()),
                "why");
    }
}
