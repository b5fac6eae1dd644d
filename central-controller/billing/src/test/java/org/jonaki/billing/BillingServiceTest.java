package org.jonaki.billing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jonaki.billing.rating.EnergyReconciliation;
import org.jonaki.database.Database;
import org.jonaki.input.TextFile;
import org.jonaki.model.customers.CustomerFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.text.CodedText;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BillingServiceTest {
    private static final String SITE = """
            format: 1
            id: char
            name: Char
            timezone: UTC
            currency: BDT
            categories: [critical, lighting, heavy]
            sources:
              - {id: mains, kind: grid, max_import_kw: 50, max_export_kw: 50, import_price: 8, export_price: 2, tariff: [{hours: [17:00-23:00], import_price: 11}]}
            feeders: [{id: north, length_m: 100}]
            ties: [{id: hill, neighbour: hill, length_m: 400, import_price: 15, export_price: 14}]
            cpus:
              - {id: plant, sources: [mains], breakers: [north, hill]}
              - {id: shop, feeder: north, categories: [lighting, heavy]}
            tariffs:
              - {id: home, price: 10, connection_fee: 500, periods: [{hours: 18:00-22:00, price: 30}]}
              - {id: ahead, price: 20, prepaid: {grace: 1h}}
            """;
    private static final Id SHOP = new Id("shop");
    private static final Id PLANT = new Id("plant");
    private static final YearMonth APRIL = YearMonth.of(2026, 4);

    @AutoClose
    private final Database database = Database.inMemory();

    private Instant now = at("04-20T12:00");
    private BillingService service;
    private BillingDatabase billing;

    @BeforeEach
    void open() throws IOException {
        start(SITE);
    }

    @Test
    void lateAndRepeatedIntervalsAreBilledOnceAtThePriceOfTheirOwnTime() throws IOException {
        Intervals march = batch(SHOP, used(1, "03-31T19:00", 1_000), used(2, "04-01T03:00", 1_000));
        start(SITE.replace("price: 10,", "price: 99,"));

        service.add(List.of(march, march), now);
        service.add(List.of(batch(SHOP, used(2, "04-01T03:00", 7_777), used(3, "04-20T11:00", 1_000))), now);

        // 30 at the peak, 10 before the change, and 99 from the day on which it was made.
        assertThat(balance(SHOP)).isEqualTo(-139_00);
        AccountStatement april = AccountStatement.of(billing, SHOP, APRIL, LocalDate.parse("2026-04-20"));
        assertThat(List.of(april.openingMinor(), april.closingMinor())).containsExactly(-30_00L, -139_00L);
        assertThat(april.remarks())
                .map(CodedText::english)
                .contains("Some or all of the day has no readings of its own: day 1-19.");
        assertThat(BillingVerification.of(billing).problems()).isEmpty();
    }

    @Test
    void aDayWhoseTimeWasBothUnsureAndReplacedIsListedOnce() throws IOException {
        var energy = new Interval.Energy(100, 0, 0, 100);
        var fromTheFuture =
                new Interval(1, at("12-01T00:00"), Duration.ofMinutes(15), energy, Set.of(Interval.Note.UNSURE_TIME));

        service.add(List.of(batch(SHOP, fromTheFuture)), now);

        assertThat(AccountStatement.of(billing, SHOP, APRIL, APRIL.atDay(20)).remarks())
                .map(CodedText::english)
                .containsExactly("The time of some use was not certain: day 20.");
    }

    @Test
    void aPriceThatIsPutRightThisMonthIsMendedByNewEntries() throws IOException {
        String typo = SITE + "  - {id: home, from: 2026-04-15, price: 120}\n";
        start(typo);
        service.add(List.of(batch(SHOP, used(1, "04-16T03:00", 1_000))), now);

        start(typo.replace("120", "12"));

        assertThat(billing.ledger().entries(SHOP, true, Long.MAX_VALUE, 9))
                .extracting(LedgerEntry::wh, LedgerEntry::amountMinor)
                .containsExactly(tuple(0L, -108_00L), tuple(1_000L, 120_00L));
        assertThat(BillingVerification.of(billing).problems()).isEmpty();
        assertThatThrownBy(() -> database.update("UPDATE ledger SET minor = 0")).hasMessageContaining("append-only");
        assertThatThrownBy(() -> database.update("DELETE FROM ledger")).hasMessageContaining("append-only");
        assertThatThrownBy(() -> start(SITE.replace("BDT", "USD"))).hasMessageContaining("amounts in BDT");
    }

    @Test
    void aNewTenantPaysFromTheirFirstDayEvenIfThatIsEnteredLate() throws IOException {
        service.add(List.of(batch(SHOP, used(1, "04-09T03:00", 1_000), used(2, "04-10T03:00", 2_000))), now);

        new AccountService(billing, now, "rina")
                .open(new Id("karim"), "Karim", SHOP, Optional.empty(), Optional.of(APRIL.atDay(10)), false);

        assertThat(List.of(balance(SHOP), balance(new Id("karim")))).containsExactly(-10_00L, -20_00L);
        assertThat(BillingVerification.of(billing).problems()).isEmpty();
    }

    @Test
    void aCpuThatJoinsPaysItsConnectionOnceAndForWhatCameBeforeItsAccount() throws IOException {
        var cpu = new Id("cpu-1");
        Site grown = SiteFile.parse(
                new TextFile("site.yaml", SITE.replace("tariffs:", "  - {id: cpu-1, categories: [heavy]}\ntariffs:")));
        service.add(List.of(batch(cpu, used(1, "04-20T11:00", 1_000))), now);

        service.openAccountsFor(grown, Map.of(cpu, "Rina"));
        service.openAccountsFor(grown, Map.of(cpu, "Rina"));

        assertThat(balance(cpu)).isEqualTo(-510_00);
    }

    @Test
    void theGridAndANeighbourAreSettledOnTheWordOfTheCpuThatWorksTheirBreakers() throws IOException {
        List<Interval.Line> lines = List.of(
                new Interval.Line(new Id("mains"), 1_000, 10_000), new Interval.Line(new Id("hill"), 4_000, 1_000));

        service.add(
                List.of(
                        batch(PLANT, over(1, "04-20T03:00", lines), over(2, "04-19T18:00", lines)),
                        batch(SHOP, over(1, "04-20T03:00", lines))),
                now);

        // The grid is owed 10 × 8 and 10 × 11, less 2 × 2. The neighbour owes 8 × 14, less 2 × 15.
        assertThat(List.of(balance(new Id("line-mains")), balance(new Id("line-hill"))))
                .containsExactly(186_00L, -82_00L);
    }

    @ParameterizedTest
    @CsvSource({"95000, 24, FINE", "70000, 24, LIKELY_THEFT", "110000, 24, FAILING_METER", "70000, 12, INCOMPLETE"})
    void aFeederThatWasSent100Kwh(long meteredWh, int meteredHours, EnergyReconciliation.Finding verdict)
            throws IOException {
        var sent = new Interval(
                1,
                at("04-20T00:00"),
                Duration.ofHours(24),
                new Interval.Energy(0, 0, 0, 0),
                Set.of(),
                List.of(new Interval.Line(new Id("north"), 100_000, 0)));
        var used = new Interval(
                1,
                at("04-20T00:00"),
                Duration.ofHours(meteredHours),
                new Interval.Energy(meteredWh, 0, 0, meteredWh),
                Set.of());
        service.add(List.of(batch(PLANT, sent), batch(SHOP, used)), now);

        LossAnalysis.Zone north = new LossAnalysis(
                        billing, SiteFile.parse(new TextFile("site.yaml", SITE)), APRIL.atDay(19), APRIL.atDay(19))
                .zones()
                .get(1);

        assertThat(north.reconciliation().lostWh()).isEqualTo(100_000 - meteredWh);
        assertThat(north.reconciliation().finding()).isEqualTo(verdict);
    }

    @Test
    void aLifelineOutlastsARestartAtNightAndEndsWithAPayment() throws IOException {
        changeTariff("ahead");
        service.reviewCreditNow();
        now = at("04-20T13:00");
        service.reviewCredit(now);
        now = at("04-20T23:00");

        start(SITE);

        assertThat(service.credits()).isEqualTo(Map.of(SHOP, new Credit(true, Set.of(new Id("heavy")))));
        new Payments(billing, now, "rina").takePayment(SHOP, "a", 1, "");
        service.reviewCreditNow();
        assertThat(service.credits()).isEmpty();
    }

    @Test
    void whatIsMissingIsAskedForUntilTheCpuSaysThatItIsGone() throws IOException {
        service.add(List.of(batch(SHOP, used(1, "04-20T01:00", 1))), now);
        Intervals late = batch(SHOP, used(5, "04-20T02:00", 1));
        var earliest = new Intervals(late.microgrid(), SHOP, late.series(), late.items(), true);

        assertThat(service.add(List.of(late, late, earliest, late), now))
                .extracting(receipt -> receipt.wanted().orElse(0))
                .containsExactly(2L, 2L, 0L, 0L);
        assertThat(BillingVerification.of(billing).missing()).isEqualTo(3);
    }

    @Test
    void aClockThatIsFarBehindRepricesNothingMovesNobodyAndCutsNobody() throws IOException {
        changeTariff("ahead");
        service.add(List.of(batch(SHOP, used(1, "04-19T03:00", 1_000), used(2, "04-20T11:00", 0))), now);
        now = Instant.parse("2025-06-01T10:00:00Z");

        start(SITE.replace("price: 10,", "price: 99,"));
        now = now.plus(Duration.ofHours(2));
        service.reviewCredit(now);

        assertThat(balance(SHOP)).isEqualTo(-10_00);
        assertThat(service.credits()).isEmpty();
        assertThatThrownBy(() -> changeTariff("home")).hasMessageContaining("Put it right first");
    }

    @Test
    void absurdFiguresAreKeptAndShownButBillNothingAndHarmNobody() throws IOException {
        long limit = (1L << 53) - 1;
        var absurd = new Interval(
                1,
                Instant.ofEpochMilli(-limit),
                Duration.ofMillis(limit),
                new Interval.Energy(limit, limit, limit, limit),
                Set.of());

        service.add(List.of(batch(SHOP, absurd, used(2, "04-20T03:00", 1_000))), now);

        assertThat(balance(SHOP)).isEqualTo(-10_00);
        assertThat(MeterIntervalStore.notesOf(
                        billing.meters().rows("shop", 0, 1).get(0).timed()))
                .containsExactly("retimed", "implausible");
        assertThat(BillingVerification.of(billing).problems()).isEmpty();
    }

    /** SQLite's limit on pages gives the very error that a full disk does. */
    @Test
    void aFullDiskAcknowledgesNothingAndLosesNothing() throws IOException {
        database.query("PRAGMA max_page_count = 1", row -> 0);
        long taken = 0;
        try {
            for (; taken < 10_000; taken++) {
                service.add(List.of(batch(SHOP, used(taken + 1, "04-20T03:00", 1_000))), now);
            }
        } catch (IOException e) {
            assertThat(e).hasMessageContaining("full");
        }
        assertThat(taken).isBetween(1L, 9_999L);
        assertThat(balance(SHOP)).isEqualTo(-10_00 * taken);

        database.query("PRAGMA max_page_count = 99999", row -> 0);
        service.add(List.of(batch(SHOP, used(taken + 1, "04-20T03:00", 1_000))), now);

        assertThat(balance(SHOP)).isEqualTo(-10_00 * (taken + 1));
        assertThat(BillingVerification.of(billing).problems()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            UPDATE meter_intervals SET import_wh = 999 | the intervals come to 999 Wh for 9.99, but the ledger has 1000 Wh for 10.00
            DELETE FROM meter_intervals | the intervals come to 0 Wh
            INSERT INTO ledger SELECT NULL, time_ms, account, month, book, line, wh, minor, who, note FROM ledger | the ledger has 2000 Wh
            UPDATE totals SET minor = 1 WHERE kind = 'owed' | do not balance
            UPDATE meter_days SET use_wh = 5 | sums by day
            UPDATE usage SET sold_wh = 5 | running sums
            """)
    void verifyingFindsWhatHasBeenTamperedWith(String damage, String finding) throws IOException {
        service.add(List.of(batch(SHOP, used(1, "04-20T03:00", 1_000))), now);

        database.update(damage);

        assertThat(BillingVerification.of(billing).problems()).anyMatch(problem -> problem.contains(finding));
    }

    @Test
    void anImportIsAllOrNothingAndCanBeRepeated() throws IOException {
        var accounts = new AccountService(billing, now, "rina");
        String file = "cpu,name,tariff,opening_balance\nshop,রিনা,Ahead,-12.5\n";

        assertThatThrownBy(() ->
                        accounts.importCustomers(CustomerFile.parse(new TextFile("c.csv", file + "nobody,X,,\n"))))
                .hasMessageStartingWith("c.csv:3: nobody has no account");
        assertThat(billing.accounts().get(SHOP))
                .extracting(Account::name, Account::balanceMinor)
                .containsExactly("shop", 0L);
        accounts.importCustomers(CustomerFile.parse(new TextFile("c.csv", file)));
        accounts.importCustomers(CustomerFile.parse(new TextFile("c.csv", file)));

        assertThat(billing.accounts().get(SHOP))
                .extracting(Account::name, Account::balanceMinor)
                .containsExactly("রিনা", -12_50L);
    }

    private void start(String site) throws IOException {
        service = new BillingService(
                database, SiteFile.parse(new TextFile("site.yaml", site)), Map.of(), () -> now, events -> {});
        billing = service.billing();
    }

    @Test
    void anAmountOutOfRangeIsRefusedAndPostsNothing() throws IOException {
        var payments = new Payments(billing, now, "rina");

        assertThatThrownBy(() -> payments.takePayment(SHOP, "a", 0, ""))
                .hasMessage("amount_minor must be a whole number from 1 to 1000000000000");
        assertThatThrownBy(() -> payments.payOut(SHOP, "a", -5, "")).hasMessageContaining("from 1 to");
        assertThatThrownBy(() -> payments.correct(SHOP, "a", Long.MIN_VALUE, "a slip"))
                .hasMessageContaining("from -1000000000000 to");
        assertThat(payments.isKeyUsed("a")).isFalse();
        assertThat(balance(SHOP)).isZero();
    }

    @Test
    void aPaymentIsReversedOnceAndARepeatGetsTheFirstAnswer() throws IOException {
        var payments = new Payments(billing, now, "rina");
        long wrong = payments.takePayment(SHOP, "a", 50_00, "").entry().id();
        Payments.Posted reversal = payments.reverse(SHOP, "b", wrong, "the wrong house");
        payments.takePayment(SHOP, "c", 7_00, "");

        assertThat(payments.reverse(SHOP, "b", wrong, "the wrong house")).isEqualTo(reversal);
        assertThat(reversal.balanceMinor()).isZero();
        assertThatThrownBy(() -> payments.reverse(SHOP, "d", wrong, "again"))
                .hasMessage("entry 1 has been reversed already");
        assertThatThrownBy(() -> payments.reverse(SHOP, "c", wrong, "again"))
                .hasMessage("this Idempotency-Key was used for something else");
        assertThat(balance(SHOP)).isEqualTo(7_00);
    }

    private void changeTariff(String tariff) throws IOException {
        new AccountService(billing, now, "rina")
                .change(SHOP, Optional.empty(), Optional.of(new Id(tariff)), Optional.empty());
    }

    private long balance(Id account) throws IOException {
        return billing.accounts().get(account).balanceMinor();
    }

    private static Intervals batch(Id cpu, Interval... items) {
        return new Intervals(new Id("char"), cpu, new Id("card"), List.of(items));
    }

    private static Interval used(long number, String end, long wh) {
        return new Interval(number, at(end), Duration.ofMinutes(15), new Interval.Energy(wh, 0, 0, wh), Set.of());
    }

    private static Interval over(long number, String end, List<Interval.Line> lines) {
        return new Interval(number, at(end), Duration.ofMinutes(15), new Interval.Energy(0, 0, 0, 0), Set.of(), lines);
    }

    private static Instant at(String time) {
        return Instant.parse("2026-" + time + ":00Z");
    }
}
