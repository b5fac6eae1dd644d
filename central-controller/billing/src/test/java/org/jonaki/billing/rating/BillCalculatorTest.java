package org.jonaki.billing.rating;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.model.site.TariffJson;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each expected amount is worked out in the comment beside it. Amounts are in minor units. */
class BillCalculatorTest {
    private static final ZoneId PARIS = ZoneId.of("Europe/Paris");
    private static final Id SHOP = new Id("shop");

    private final List<TimedInterval> intervals = new ArrayList<>();

    @Test
    void flatWithAFixedChargeForEachDayMetered() {
        steady("2026-04-01", "2026-04-11", 50, 0);

        assertThat(bill("{id: t, price: 12.5, fixed_charge: 100}"))
                .containsExactly(
                        "Energy: 48000 for 60000", // 10 days × 96 × 50 Wh = 48 kWh, × 12.5 = 600.00
                        "Fixed charge, for days out of 30: 10 for 3333"); // 100 × 10 / 30 = 33.33
    }

    @Test
    void threeThousandIntervalsThatEachRoundUpDoNotDrift() {
        steady("2026-01-01", "2026-02-01", 1, 0);

        // Each is 0.55 of a minor unit. 2,976 Wh × 5.5 = 16.368.
        assertThat(bill("{id: t, price: 5.5}")).containsExactly("Energy: 2976 for 1637");
    }

    @ParameterizedTest
    @CsvSource({
        // A plain day has 6 night hours and 18 others, at 400 Wh each.
        "2026-03-28, 2026-03-29, 7200, 7200, 2400, 1200",
        // 02:00 to 03:00 is left out.
        "2026-03-29, 2026-03-30, 7200, 7200, 2000, 1000",
        // 02:00 to 03:00 comes twice.
        "2026-10-25, 2026-10-26, 7200, 7200, 2800, 1400"
    })
    void peakAndOffPeakFollowTheClockThroughDaysOf23And25Hours(
            String day, String next, long dayWh, long dayMinor, long nightWh, long nightMinor) {
        steady(day, next, 100, 0);

        assertThat(bill("{id: t, price: 10, periods: [{hours: 00:00-06:00, price: 5}]}"))
                .containsExactly(
                        "Energy at other hours: " + dayWh + " for " + dayMinor,
                        "Energy 00:00-06:00: " + nightWh + " for " + nightMinor);
    }

    @Test
    void anIntervalThatStraddlesThePeakIsDividedByTime() {
        add(at("2026-04-01T18:20"), Duration.ofHours(1), 1_000, 0);

        assertThat(bill("{id: t, price: 10, periods: [{hours: mon-fri 18:00-22:00, price: 30}]}"))
                .containsExactly("Energy at other hours: 667 for 667", "Energy mon-fri 18:00-22:00: 333 for 999");
    }

    @Test
    void blocks() {
        steady("2026-04-01", "2026-05-01", 50, 0);

        // 144 kWh: 50 at 4.63, 25 at 5.26, and 69 at 7.20.
        assertThat(bill("{id: t, price: 7.2, blocks: [{up_to_kwh: 50, price: 4.63}, {up_to_kwh: 75, price: 5.26}]}"))
                .containsExactly(
                        "Energy up to 50 kWh: 50000 for 23150",
                        "Energy up to 75 kWh: 25000 for 13150",
                        "Energy past the blocks: 69000 for 49680");
    }

    @Test
    void demandIsTheHighestIntervalButNotOneThatCatchesUp() {
        add(at("2026-04-02T12:15"), Duration.ofMinutes(15), 900, 0);
        add(at("2026-04-02T12:30"), Duration.ofMinutes(15), 0, 0, Interval.Note.SILENT);
        add(at("2026-04-02T12:45"), Duration.ofMinutes(15), 1_700, 0);

        // 900 Wh in a quarter of an hour is 3.6 kW, × 42 = 151.20.
        assertThat(bill("{id: t, price: 0, demand_charge: 42}")).contains("Highest demand: 3600 for 15120");
    }

    @Test
    void aChangeInMidMonthGivesEachPartItsShareOfTheBlocksAndCharges() {
        steady("2026-04-01", "2026-05-01", 50, 0);

        assertThat(bill(
                        "{id: t, from: 2026-01-01, price: 8, blocks: [{up_to_kwh: 60, price: 4}], fixed_charge: 30, demand_charge: 90}",
                        "{id: t, from: 2026-04-11, price: 9, fixed_charge: 60}"))
                .containsExactly(
                        "Energy up to 20 kWh: 20000 for 8000", // a third of the month has a third of the block
                        "Energy past the blocks: 28000 for 22400", // 48 − 20 kWh, × 8
                        "Fixed charge, for days out of 30: 10 for 1000",
                        "Highest demand, for 10 days out of 30: 200 for 600", // 0.2 kW × 90 / 3
                        "Energy: 96000 for 86400",
                        "Fixed charge, for days out of 30: 20 for 4000");
    }

    @Test
    void aProsumerWith2600KwhAt20Earns52000() {
        IntStream.range(0, 260)
                .forEach(day ->
                        add(at("2026-01-01T15:00").plus(Duration.ofDays(day)), Duration.ofHours(5), 4_000, 10_000));

        List<BillLine> year = charges("{id: t, price: 30, generation: {metering: gross, price: 20}}");

        assertThat(year.stream()
                        .filter(charge -> charge.kind() == BillLine.Kind.GENERATION)
                        .mapToLong(BillLine::amountMinor)
                        .sum())
                .isEqualTo(-52_000_00);
        assertThat(year.stream()
                        .filter(charge -> charge.kind() == BillLine.Kind.ENERGY)
                        .mapToLong(BillLine::amountMinor)
                        .sum())
                .as("all its 1,040 kWh at 30")
                .isEqualTo(31_200_00);
    }

    @Test
    void netMeteringPricesOnlyWhatCrossesTheLine() {
        add(at("2026-04-01T12:00"), Duration.ofHours(1), 1_000, 3_000);
        add(at("2026-04-01T20:00"), Duration.ofHours(1), 500, 0);

        assertThat(bill("{id: t, price: 30, generation: {metering: net, price: 20}}"))
                .containsExactly("Energy: 500 for 1500", "Export: 2000 for -4000");
    }

    @Test
    void whatWasUsedWhileTheCpuWasOffIsSpreadOverThatTime() {
        add(at("2026-04-30T22:00"), Duration.ofMinutes(15), 0, 0);
        add(at("2026-05-01T06:00"), Duration.ofMinutes(1), 800, 0, Interval.Note.RESTART);

        // Two of the eight hours are April's.
        assertThat(bill("{id: t, from: 2026-01-01, price: 10}", "{id: t, from: 2026-05-01, price: 20}"))
                .containsExactly("Energy: 200 for 200", "Energy: 600 for 1200");
    }

    @Test
    void beforeAnyTariffEnergyIsCountedAndCostsNothing() {
        steady("2026-04-01", "2026-04-02", 10, 0);

        assertThat(bill("{id: t, from: 2026-06-01, price: 10, fixed_charge: 9}"))
                .containsExactly("Energy, with no tariff in effect: 960 for 0");
    }

    @Test
    void currenciesHaveTheirOwnMinorUnits() {
        assertThat(Stream.of("BDT", "XOF", "KWD", "QQQ")
                        .map(code -> BillingCurrency.of(code)
                                .format(BillingCurrency.of(code).toMinor(new BigDecimal("12.5")))))
                .containsExactly("12.50", "13", "12.500", "12.50");
    }

    private void steady(String firstDay, String dayAfter, long useWh, long generationWh) {
        for (Instant start = at(firstDay + "T00:00");
                start.isBefore(at(dayAfter + "T00:00"));
                start = start.plusSeconds(900)) {
            // A real agent ends each a moment late.
            add(start.plusMillis(900_400), Duration.ofMinutes(15), useWh, generationWh);
        }
    }

    private void add(Instant end, Duration length, long useWh, long generationWh, Interval.Note... notes) {
        var energy = new Interval.Energy(
                Math.max(0, useWh - generationWh), Math.max(0, generationWh - useWh), generationWh, useWh);
        Optional<TimedInterval> before =
                intervals.isEmpty() ? Optional.empty() : Optional.of(intervals.get(intervals.size() - 1));
        intervals.add(TimedInterval.of(
                SHOP, new Interval(intervals.size() + 1, end, length, energy, Set.of(notes)), before, end));
    }

    private List<String> bill(String... tariffs) {
        return charges(tariffs).stream()
                .map(charge -> charge.label().english() + ": " + charge.quantity() + " for " + charge.amountMinor())
                .toList();
    }

    private List<BillLine> charges(String... tariffs) {
        var apportioner = new UsageApportioner(
                List.of(new MeterAssignment(TariffVersions.EARLIEST_DAY, SHOP, Optional.of(new Id("t")))),
                new TariffVersions(Stream.of(tariffs).map(TariffJson::read).toList()),
                PARIS);
        return apportioner.usageOf(intervals).entrySet().stream()
                .flatMap(used ->
                        BillCalculator.linesFor(used.getKey(), used.getValue(), BillingCurrency.of("BDT")).stream())
                .toList();
    }

    private static Instant at(String local) {
        return LocalDateTime.parse(local).atZone(PARIS).toInstant();
    }
}
