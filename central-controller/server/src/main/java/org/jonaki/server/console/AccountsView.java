package org.jonaki.server.console;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jonaki.billing.Account;
import org.jonaki.billing.MeterIntervalStore;
import org.jonaki.billing.rating.CreditStatus;
import org.jonaki.server.i18n.Localizer;

/** The list of accounts. */
public final class AccountsView extends PageView {
    public static final List<String> FILTERS = List.of("all", "owing", "short");

    private final List<Account> accounts;

    AccountsView(ConsolePage page) throws IOException {
        super(page);
        accounts = page.billing().accounts().all();
    }

    public List<LabelledValue> totals() {
        long owedMinor = 0;
        long creditMinor = 0;
        for (Account account : accounts) {
            if (!MeterIntervalStore.isLine(account.meter())) {
                owedMinor += Math.max(0, -account.balanceMinor());
                creditMinor += Math.max(0, account.balanceMinor());
            }
        }
        return List.of(
                labelled("money.owed", i18n.money(owedMinor)), labelled("money.in-credit", i18n.money(creditMinor)));
    }

    public PagedList<Account> list() {
        Predicate<Stream<String>> search = PagedList.matcherFor(page.parameter("q"));
        List<Account> found = accounts.stream()
                .filter(this::isShown)
                .filter(account ->
                        search.test(Stream.of(account.name(), account.id().text(), account.meter())))
                .toList();
        return PagedList.of(found, page, account -> account);
    }

    public static String balance(Account account, Localizer i18n) {
        long minor = account.balanceMinor();
        return i18n.text(minor < 0 ? "money.owes" : "money.has", i18n.money(Math.abs(minor)));
    }

    /** Empty for an account in good standing. */
    public static List<Badge> badges(Account account, Localizer i18n) {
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
