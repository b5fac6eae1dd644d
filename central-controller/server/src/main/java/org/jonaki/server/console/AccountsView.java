package org.jonaki.server.console;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jonaki.control.billing.Standing;
import org.jonaki.protocol.Id;
import org.jonaki.server.books.Account;
import org.jonaki.server.books.Meters;
import org.jonaki.server.words.Words;

/** The list of accounts. */
public final class AccountsView {
    public static final List<String> FILTERS = List.of("all", "owing", "short");

    private final Page page;
    private final List<Account> accounts;

    /** {@code marks} is empty for one in good standing. */
    public record Row(Id id, String name, String balance, List<Mark> marks) {}

    AccountsView(Page page) throws IOException {
        this.page = page;
        accounts = page.books().accounts().all();
    }

    public List<Fact> totals() {
        Words words = page.words();
        List<Account> customers = accounts.stream()
                .filter(account -> !Meters.isLine(account.meter()))
                .toList();
        return List.of(
                new Fact(
                        words.say("money.owed"),
                        words.money(-customers.stream()
                                .mapToLong(account -> Math.min(0, account.balanceMinor()))
                                .sum())),
                new Fact(
                        words.say("money.in-credit"),
                        words.money(customers.stream()
                                .mapToLong(account -> Math.max(0, account.balanceMinor()))
                                .sum())));
    }

    public Sheet<Row> sheet() {
        Predicate<Stream<String>> search = Sheet.searchFor(page.asked("q"));
        List<Account> found = accounts.stream()
                .filter(this::isShown)
                .filter(account ->
                        search.test(Stream.of(account.name(), account.id().text(), account.meter())))
                .toList();
        return Sheet.of(
                found,
                page.asked("page"),
                account -> new Row(
                        account.id(),
                        account.name(),
                        balance(account.balanceMinor(), page.words()),
                        marks(account, page.words())));
    }

    static String balance(long minor, Words words) {
        return words.say(minor < 0 ? "money.owes" : "money.has", words.money(Math.abs(minor)));
    }

    static List<Mark> marks(Account account, Words words) {
        Standing.Stage stage = account.standing().stage();
        return stage == Standing.Stage.GOOD
                ? List.of()
                : List.of((stage == Standing.Stage.LOW ? Mark.Tone.WARNING : Mark.Tone.BAD)
                        .saying(words.of("standing", stage)));
    }

    private boolean isShown(Account account) {
        return switch (page.asked("show")) {
            case "owing" -> account.balanceMinor() < 0;
            case "short" -> account.standing().stage() != Standing.Stage.GOOD;
            default -> true;
        };
    }
}
