package org.jonaki.model.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jonaki.protocol.Id;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceReaderTest {
    private static final Id A = new Id("a");
    private static final ZoneId DHAKA = ZoneId.of("Asia/Dhaka");
    private static final String BATTERY = "kind: battery, capacity_kwh: 100, max_charge_kw: 40, max_discharge_kw: 50";
    private static final String GENSET = "kind: genset, rated_kw: 20";
    private static final String GRID = "kind: grid, max_import_kw: 30, import_price: 8";

    @Test
    void readsEachRenewable() {
        assertThat(SiteYaml.source("kind: PV, rated_kw: 3").read(Renewable.class))
                .isEqualTo(new Pv(A, 3));
        assertThat(SiteYaml.source("kind: wind, rated_kw: 4").read(Renewable.class))
                .isEqualTo(new Wind(A, 4));
        assertThat(SiteYaml.source("kind: hydro, rated_kw: 5").read(Renewable.class))
                .isEqualTo(new Hydro(A, 5));
    }

    @Test
    void readsABattery() {
        String all = ", charge_efficiency: 0.9, discharge_efficiency: 0.8, min_soc: 0.1, initial_soc: 0.7, "
                + "wear_cost_per_kwh: 3";

        assertThat(SiteYaml.source(BATTERY).read(Battery.class))
                .isEqualTo(new Battery(A, 100, 40, 50, 0.95, 0.95, 0.2, 0.5, 0));
        assertThat(SiteYaml.source(BATTERY + all).read(Battery.class))
                .isEqualTo(new Battery(A, 100, 40, 50, 0.9, 0.8, 0.1, 0.7, 3));
    }

    @Test
    void takesAGensetForADieselUnlessTold() {
        var diesel = new Genset.Fuel("diesel", 1, 0.08145, 0.246);

        assertThat(SiteYaml.source(GENSET).read(Genset.class))
                .isEqualTo(new Genset(A, 20, 0.3, diesel, 0, 0, Duration.ofMinutes(15), Duration.ofMinutes(5)));
    }

    @Test
    void readsAGensetsFuelLineCostsAndLimits() {
        Genset genset = SiteYaml.source(GENSET + ", min_load: 0.5, running_cost_per_h: 7, start_cost: 9, min_run: 2h, "
                        + "min_rest: 0, fuel: {name: biogas, price: 2, idle_per_rated_kwh: 0.1, per_kwh: 0.5}")
                .read(Genset.class);

        assertThat(genset.minKw()).isEqualTo(10);
        assertThat(genset.fuelLPerH(12)).isEqualTo(2 + 6);
        assertThat(genset.costPerH(12)).isEqualTo(2 * 8 + 7);
        assertThat(genset.startCost()).isEqualTo(9);
        assertThat(genset.minRun()).hasHours(2);
        assertThat(genset.minRest()).isZero();
    }

    @Test
    void pricesQuietAtThreeTimesTheFuelOfFullLoad() {
        Genset.Timetable hours = SiteYaml.source(
                        GENSET + ", on_hours: [18:00-20:00], off_hours: [01:00-04:00], quiet_hours: [22:00-06:00]")
                .read(Genset.class)
                .timetable();

        assertThat(hours.on()).isEqualTo(Hours.parse("18:00-20:00"));
        assertThat(hours.off()).isEqualTo(Hours.parse("01:00-04:00"));
        assertThat(hours.quiet()).isEqualTo(Hours.parse("22:00-06:00"));
        assertThat(hours.quietCostPerH()).isCloseTo(3 * 20 * (0.08145 + 0.246), within(1e-9));
    }

    @Test
    void refillsATankAtTheStartOfItsNextRefillDay() {
        Genset.Tank tank = SiteYaml.source(GENSET + ", tank: {capacity_l: 200, refill_days: [Monday, thu]}")
                .read(Genset.class)
                .tank()
                .orElseThrow();

        assertThat(tank).isEqualTo(new Genset.Tank(200, Set.of(DayOfWeek.MONDAY, DayOfWeek.THURSDAY)));
        assertThat(tank.refillAfter(Instant.parse("2024-01-01T00:00:00+06:00"), DHAKA))
                .contains(Instant.parse("2024-01-04T00:00:00+06:00"));
    }

    @ParameterizedTest
    @CsvSource({"16:59, 8, 4", "17:00, 12, 4", "22:59, 12, 4", "23:00, 5, 0"})
    void pricesTheGridByTheLocalHour(String time, double importPrice, double exportPrice) {
        Grid grid = SiteYaml.source(GRID + ", export_price: 4, tariff: [{hours: [17:00-23:00], import_price: 12}, "
                        + "{hours: [23:00-05:00], import_price: 5, export_price: 0}]")
                .read(Grid.class);

        assertThat(grid.pricesAt(Instant.parse("2024-01-01T" + time + ":00+06:00"), DHAKA))
                .isEqualTo(new Grid.Prices(importPrice, exportPrice));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kind: battry             | an entry of sources: kind is "battry", which is not known. Did you mean battery?
            kind: pv                 | pv "a": rated_kw is missing
            kind: wind, rated_kw: 0  | wind "a": rated_kw is 0, but must be above 0 and at most 1e12.
            kind: pv, rated_kw: 5 kW | pv "a": rated_kw is "5 kW", but must be a plain number, such as 12.5
            BATTERY, min_soc: 20     | battery "a": min_soc is 20, but must be between 0 and 1. Did you mean 0.2?
            BATTERY, charge_efficiency: 0 | battery "a": charge_efficiency is 0, but must be between 0.1 and 1.
            GENSET, min_run: 25h     | genset "a": min_run is 25h, but must be at most 24h
            GENSET, fuel: {prize: 2} | genset "a": fuel: unknown key "prize". Did you mean price?
            GENSET, off_hours: [night]   | genset "a": an entry of off_hours is "night", but must be hours such as 22:00-06:00 or mon-fri 18:00-22:00
            GENSET, quiet_cost_per_h: 5  | genset "a": quiet_cost_per_h does nothing without quiet_hours. Add them, or remove it.
            GENSET, on_hours: [18:00-22:00], off_hours: [21:00-06:00] | genset "a": off_hours overlaps on_hours. Shorten one of them.
            GENSET, tank: {capacity_l: 9, refill_days: [mo]}          | genset "a": tank: an entry of refill_days is "mo", but a day is mon, tue, wed, thu, fri, sat or sun
            GRID, export_price: 9    | grid "a": import_price is 8, but must be at least the export_price
            GRID, tariff: [{hours: [01:00-03:00], import_price: 1}, {hours: [02:00-04:00], import_price: 2}] | grid "a": an entry of tariff overlaps an earlier one. Each hour has one price.
            """)
    void namesTheSourceAndTheCauseOfAFault(String keys, String message) {
        SiteYaml.source(keys.replace("BATTERY", BATTERY)
                        .replace("GENSET", GENSET)
                        .replace("GRID", GRID))
                .isRefused(message);
    }

    @Test
    void refusesMoreGensetsThanDispatchCanWeigh() {
        String sixMore = IntStream.range(0, 6)
                .mapToObj(i -> "\n  - {id: g" + i + ", " + GENSET + "}")
                .collect(Collectors.joining());

        new SiteYaml(SiteYaml.source(GENSET).text() + sixMore).isRefused("sources has 7 gensets, but the limit is 6");
    }
}
