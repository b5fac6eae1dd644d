package org.jonaki.control.commissioning;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run against a toy house that draws 40 W of light and 100 W of fans, and has 1 kW of sun on its roof. */
class CommissioningRunTest {
    private static final Site SITE = SiteFile.parse(new TextFile("site.yaml", """
            format: 1
            name: Char
            timezone: UTC
            categories: [lighting, fans]
            sources: [{id: roof, kind: pv, rated_kw: 2}]
            cpus: [{id: house, categories: [lighting, fans], sources: [roof]}]
            """));
    private static final Cpu HOUSE = SITE.cpus().get(0);
    private static final Id LIGHTING = new Id("lighting");
    private static final Id FANS = new Id("fans");

    private final Set<Id> everOff = new HashSet<>();
    private Set<Id> welded = Set.of();
    private Set<Id> shedForAShortage = Set.of();
    private Inventory.InForce inForce = new Inventory.InForce(3, new Inventory.Limits(230, 50, OptionalDouble.of(900)));
    private boolean critical = true;
    private boolean inverterObeys = true;
    private double spareKw = 10;
    private double meterSign = 1;
    private int kettleOffAtS;
    private int offlineAtS = Integer.MAX_VALUE;

    @Test
    void aSoundInstallationPasses() {
        assertThat(run())
                .extracting(check -> check.verdict() + " " + check.subject() + ": " + check.text())
                .containsExactly(
                        "PASSED limits: It protects for 230 V and 50 Hz, and allows 900 W.",
                        "PASSED relay lighting: The meter showed 140 W, then 100 W, then 140 W.",
                        "PASSED relay fans: The meter showed 140 W, then 40 W, then 140 W.",
                        "PASSED limit roof: Told to give nothing, it went from 1000 W to 0 W.",
                        "PASSED power direction: Loads count as use.");
    }

    @Test
    void aWeldedRelayFailsEvenIfAKettleSwitchesOffMeanwhile() {
        welded = Set.of(LIGHTING);
        kettleOffAtS = 6;

        assertThat(run().get(1).text().english()).startsWith("The meter showed 1140 W, then 140 W, then 140 W");
        assertThat(notPassed()).containsExactly("FAILED relay lighting");
    }

    @Test
    void aMeterTheWrongWayRoundIsToldFromABadRelay() {
        meterSign = -1;

        assertThat(notPassed()).containsExactly("FAILED power direction");
    }

    @Test
    void anInverterThatIgnoresItsLimitFails() {
        inverterObeys = false;

        assertThat(notPassed()).containsExactly("FAILED limit roof");
    }

    @ParameterizedTest
    @CsvSource({"2, 230", "3, 120"})
    void oldSettingsOrAnotherVoltageFail(long version, double volts) {
        inForce = new Inventory.InForce(version, new Inventory.Limits(volts, 50, OptionalDouble.empty()));

        assertThat(notPassed()).containsExactly("FAILED limits");
    }

    @Test
    void theFirstCategoryIsLeftOnUnlessAskedFor() {
        critical = false;

        assertThat(notPassed()).containsExactly("UNTESTED relay lighting");
        assertThat(everOff).containsExactly(FANS);
    }

    @Test
    void whatIsShedStaysShedAndIsNotJudged() {
        shedForAShortage = Set.of(FANS);

        assertThat(notPassed()).containsExactly("UNTESTED relay fans");
    }

    @Test
    void anArrayThatTheVillageNeedsIsLeftAlone() {
        spareKw = 1;

        assertThat(notPassed()).containsExactly("UNTESTED limit roof");
    }

    @Test
    void endsWhenTheCpuGoesOffline() {
        offlineAtS = 6;

        assertThat(notPassed()).containsExactly("FAILED link");
    }

    private List<String> notPassed() {
        return run().stream()
                .filter(check -> check.verdict() != CommissioningCheck.Verdict.PASSED)
                .map(check -> check.verdict() + " " + check.subject())
                .toList();
    }

    private List<CommissioningCheck> run() {
        CommissioningRun run = new CommissioningRun(
                new CommissioningRun.Scope(HOUSE.id(), 3, Optional.of(inForce), critical), HOUSE, SITE, spareKw);
        var usual = new Lease.Terms(Duration.ofSeconds(40), Duration.ofSeconds(10), shedForAShortage, List.of());
        for (int second = 0; second < 120 && !run.isOver(); second++) {
            Report report = report(run.leaseOverride().applyTo(usual), second);
            run.update(second < offlineAtS ? Optional.of(report) : Optional.empty(), new NetworkTime(1_000L * second));
        }
        assertThat(run.isOver()).isTrue();
        assertThat(run.leaseOverride().applyTo(usual).shed()).isEqualTo(shedForAShortage);
        return run.checks();
    }

    private Report report(Lease.Terms terms, int second) {
        everOff.addAll(terms.shed());
        Set<Id> served = HOUSE.categories().stream()
                .filter(category -> !terms.shed().contains(category))
                .collect(Collectors.toSet());
        double watts = HOUSE.categories().stream()
                        .filter(category -> served.contains(category) || welded.contains(category))
                        .mapToDouble(category -> category.equals(FANS) ? 100 : 40)
                        .sum()
                + (second < kettleOffAtS ? 1_000 : 0);
        var roof = new Report.Source(
                new Id("roof"),
                SourceState.RUNNING,
                Readings.NONE.with(
                        Quantity.POWER_W, inverterObeys && !terms.orders().isEmpty() ? 0 : 1_000));
        return new Report(
                SITE.id(),
                HOUSE.id(),
                new Report.Ref(new Id("b"), second),
                Optional.empty(),
                Readings.NONE.with(Quantity.POWER_W, meterSign * watts),
                List.of(roof),
                served,
                terms.shed());
    }
}
