package org.jonaki.server.console;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jonaki.billing.Account;
import org.jonaki.billing.MeterIntervalStore;
import org.jonaki.billing.rating.CreditStatus;
import org.jonaki.protocol.Id;
import org.jonaki.server.i18n.Localizer;

/** The list of accounts. */
public final class AccountsView extends PageView {
    public static final List<String> FILTERS = List.of("all", "owing", "short");

    private final List<Account> accounts;

    /** {@code badges} is empty for one in good standing. */
    public record Row(Id id, String name, String balance, List<Badge> badges) {}

    AccountsView(ConsolePage page) throws IOException {
        super(page);
        accounts = page.billing().accounts().all();
    }

    public List<LabelledValue> totals() {
        List<Long> balances = accounts.stream()
                .filter(account -> !MeterIntervalStore.isLine(account.meter()))
                .map(Account::balanceMinor)
                .toList();
        long owedMinor =
                balances.stream().mapToLong(minor -> Math.max(0, -minor)).sum();
        long creditMinor =
                balances.stream().mapToLong(minor -> Math.max(0, minor)).sum();
        return List.of(
                labelled("money.owed", i18n.money(owedMinor)), labelled("money.in-credit", i18n.money(creditMinor)));
    }

    public PagedList<Row> list() {
        Predicate<Stream<String>> search = PagedList.matcherFor(page.parameter("q"));
        List<Account> found = accounts.stream()
                .filter(this::isShown)
                .filter(account ->
                        search.test(Stream.of(account.name(), account.id().text(), account.meter())))
                .toList();
        return PagedList.of(
                found,
                page,
                account -> new Row(
                        account.id(), account.name(), balance(account.balanceMinor(), i18n), badges(account, i18n)));
    }

    static String balance(long minor, Localizer i18n) {
        return i18n.text(minor < 0 ? "money.owes" : "money.has", i18n.money(Math.abs(minor)));
    }

    static List<Badge> badges(Account account, Localizer i18n) {
        CreditStatus.Stage stage = account.creditStatus().stage();
        Tone tone = stage == CreditStatus.Stage.LOW ? Tone.WARNING : Tone.BAD;
        return stage == CreditStatus.Stage.GOOD ? List.of() : List.of(new Badge(tone, i18n.constant("credit", stage)));
    }

    private boolean isShown(Account account) {
        return switch (page.parameter("show")) {
            case "owing" -> account.balanceMinor() < 0;
            case "short" -> account.creditStatus().stage() != CreditStatus.Stage.GOOD;
            default -> true;
        };
    }
}
