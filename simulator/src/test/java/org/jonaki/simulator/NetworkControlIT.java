package org.jonaki.simulator;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.SiteFile;
import org.jonaki.simulator.kit.Draft;
import org.jonaki.simulator.kit.Village;
import org.jonaki.simulator.scenario.Scenario;
import org.jonaki.simulator.scenario.ScenarioFile;
import org.jonaki.simulator.scenario.ScenarioResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkControlIT {
    private static final String BRANCHES = "examples/sites/branches.yaml";
    private static final String TOWN = "examples/sites/grid-town.yaml";

    @TempDir
    private Path folder;

    @Test
    void aBreakerThatSomeoneOpenedIsNeverClosedByTheController() {
        Village village = branches();
        village.schedule("at: 1min, do: open, target: north").schedule("at: 3min, do: controller-down, for: 1min");
        village.schedule("at: 6min, do: trip, target: battery, for: 1min")
                .schedule("at: 6min, do: trip, target: mill-battery, for: 1min");

        village.run(ofMinutes(20));

        assertThat(List.of(
                        village.measure("blackouts"),
                        village.measure("closed.bazaar"),
                        village.measure("closed.north")))
                .containsExactly(1.0, 1.0, 0.0);
    }

    @Test
    void aBreakerOpenedInABlackoutWhileTheControllerCouldNotSeeItStaysOpen() {
        Village village = branches();
        village.schedule("at: 1min, do: partition, target: plant, for: 2min")
                .schedule("at: 90s, do: emergency-stop, for: 10s")
                .schedule("at: 2min, do: open, target: north");

        assertThat(village.run(ofMinutes(10)).measure("closed.north")).isZero();
        assertThat(village.measure("closed.bazaar")).isOne();
    }

    @Test
    void aBreakerThatTrippedWhileTheControllerWasAwayIsNotReclosed() {
        Village village = branches();
        village.schedule("at: 1min, do: broker-down, for: 10min")
                .schedule("at: 2min, do: short-circuit, target: north")
                .run(ofMinutes(11));

        assertThat(village.run(ofMinutes(3)).measure("critical_alarms"))
                .as("a fault that it has tried and given up")
                .isZero();
    }

    @Test
    void aControllerThatYieldedWhileItRestartedTakesItsVillageBackWhenTheOtherIsStopped() {
        Village village = branches();

        village.schedule("at: 1min, do: controller-down, for: 1min")
                .schedule("at: 70s, do: second-controller, for: 3min")
                .run(ofMinutes(6));

        assertThat(village.measure("cpus_leased")).isEqualTo(13);
    }

    @Test
    void aBatteryAtItsFloorKeepsTheGridWithinItsLimitUntilTheGensetIsOnLoad() {
        Village village =
                Village.from(TOWN).withSteady(27, 0).withBatterySoc(0.2).start();

        village.run(ofSeconds(15));

        // The limit is at the breaker, after the losses of the line from the grid.
        assertThat(village.measure("kw.grid") - village.measure("loss_kw")).isLessThanOrEqualTo(25.05);
    }

    @Test
    void anEmergencyStopOutlastsTheController() {
        Village village = Village.from(BRANCHES)
                .withSteady(10, 0)
                .withBatterySoc(0.25)
                .withStep(ofSeconds(1))
                .start();

        village.schedule("at: 1min, do: emergency-stop")
                .schedule("at: 2min, do: controller-down")
                .run(ofMinutes(30));

        assertThat(List.of(village.measure("genset_kw"), village.measure("load_kw")))
                .containsOnly(0.0);
    }

    @Test
    void aGensetThatIsOrderedToStopWaitsForTheNext() {
        Village village = branches();
        village.schedule("at: 0, do: trip, target: battery")
                .schedule("at: 0, do: trip, target: mill-battery")
                .run(ofMinutes(20));
        double blackouts = village.measure("blackouts");

        village.schedule("at: 0, do: order-stop, target: diesel-1").run(ofMinutes(2));

        assertThat(List.of(
                        village.genset("diesel-1").isOnLoad(),
                        village.genset("diesel-2").isOnLoad()))
                .containsExactly(false, true);
        assertThat(village.measure("blackouts")).isEqualTo(blackouts);
    }

    @Test
    void aFaultTooWeakToTripItsBreakerIsFoundByTheBlackStartAndLeftOut() throws IOException {
        Village village = edited(BRANCHES, "breaker_a: 25", "breaker_a: 250")
                .withSteady(10, 0)
                .withStep(ofSeconds(1))
                .start();

        village.schedule("at: 1min, do: short-circuit, target: north").run(ofMinutes(25));

        assertThat(village.measure("closed.north")).isZero();
        assertThat(village.measure("blackouts"))
                .as("the fault, a first close and three more")
                .isEqualTo(5);
        assertThat(village.isServed("shop-1", "tv")).isTrue();
    }

    @Test
    void agentsFinishABlackStartThatTheControllerLeaves() {
        Village village = branches();
        village.schedule("at: 1min, do: trip, target: battery, for: 1s")
                .schedule("at: 1min, do: trip, target: mill-battery, for: 1s")
                .schedule("at: 70s, do: broker-down, for: 14min");
        assertThat(village.run(ofSeconds(80)).measure("closed.bazaar")).isZero();

        assertThat(village.run(ofMinutes(12)).served("tv")).isOne();
        for (int second = 0; second < 180; second++) {
            assertThat(village.run(ofSeconds(1)).measure("closed.bazaar"))
                    .as("when the controller is back")
                    .isOne();
        }
    }

    @Test
    void batteriesAreDrawnOnByWhatEachHasLeft() {
        Village village = Village.from(BRANCHES)
                .withSteady(10, 0)
                .withBatterySoc(0.9)
                .withDispatch(sight -> Map.of())
                .start();

        village.schedule("at: 0, do: set-soc, target: mill-battery, amount: 0.3")
                .run(ofMinutes(2));

        // 2 kWh above its floor, against 56.
        assertThat(village.measure("kw.mill-battery")).isCloseTo(10 * 2 / 58.0, within(0.25));
        assertThat(village.measure("frequency_hz")).isCloseTo(50, within(0.02));
    }

    @Test
    void trimmingLeavesAloneAFrequencyThatAFullBatteryRaises() throws IOException {
        Village village = edited(
                        BRANCHES,
                        "[array, battery,",
                        "[battery,",
                        "  - {id: clinic,",
                        "  - {id: field, sources: [array]}\n  - {id: clinic,")
                .withSteady(5, 0.8)
                .withBatterySoc(1)
                .withDispatch(sight -> Map.of())
                .start();
        village.schedule("at: 0, do: agent-down, target: field").run(ofMinutes(3));
        assertThat(village.measure("frequency_hz")).isBetween(51.0, 52.0);

        // Set-points that had been wound down would now leave the frequency low.
        village.schedule("at: 0, do: sun, amount: 0").run(ofSeconds(2));
        assertThat(village.measure("frequency_hz")).isGreaterThan(49.8);
    }

    @Test
    void importStaysUnderATenthOfWhatIsGenerated() throws IOException {
        Village village = edited(TOWN, "export_price: 4", "export_price: 4, import_cap: {share: 0.1, per: month}")
                .withStep(ofSeconds(20))
                .withSteady(20, 0.2)
                .start();
        double generatedKwh = 0;

        for (int minute = 0; minute < 24 * 60; minute++) {
            village.run(ofMinutes(1));
            generatedKwh += (village.measure("pv_kw") + village.measure("genset_kw")) / 60;
            // It draws a little in the seconds before the controller is in command.
            assertThat(village.measure("imported_kwh.grid")).isLessThan(0.1 * generatedKwh + 0.5);
        }

        assertThat(village.measure("imported_kwh.grid")).isGreaterThan(0.07 * generatedKwh);
        assertThat(village.measure("unserved_kwh")).isZero();
    }

    @Test
    void exportStaysWithinItsLimit() {
        Village village =
                Village.from(TOWN).withSteady(5, 0.8).withBatterySoc(0.99).start();

        assertThat(village.run(ofMinutes(2)).measure("kw.grid")).isBetween(-15.0, -13.0);
    }

    @Test
    void aidPassesAlongAChainToTheVillageAtItsEnd() {
        ScenarioResult result = ScenarioFile.parse(
                        new TextFile("aid.yaml", """
                format: 1
                name: Aid
                site: hill.yaml
                peak_load_kw: 8
                start: "19:30"
                duration: 12min
                neighbours:
                  - {site: ford.yaml, peak_load_kw: 6, battery_soc: 0.2}
                  - {site: delta.yaml, peak_load_kw: 6, battery_soc: 0.2}
                events: [{at: 0, do: out-of-auto, target: ford-genset}]
                expect:
                  - {always: delta.served.tv, at_least: 1, from: 10min}
                  - {always: ford.served.tv, at_least: 1, from: 10min}
                  - {always: kw.hill-ford, at_least: 11, at_most: 20, from: 10min}
                """),
                        path -> SiteFile.read(Path.of("examples/sites").resolve(path)),
                        path -> path)
                .run(false, share -> {});

        assertThat(result.failures()).isEmpty();
    }

    @Test
    void theCheckerSeesALockedOutFeederThatComesAlive() {
        Scenario scenario = Hamlet.scenario(
                SiteFile.read(Path.of(BRANCHES)),
                "duration: 1min\nevents: [{at: 5s, do: lock-out, target: north}, {at: 30s, do: force-close, target: north}]");

        assertThat(scenario.run(false, share -> {}).failures())
                .singleElement()
                .asString()
                .contains("north is live, though it is locked out");
    }

    private static Village branches() {
        return Village.from(BRANCHES).withSteady(10, 0).withStep(ofSeconds(1)).start();
    }

    private Draft edited(String file, String... fromAndTo) throws IOException {
        String text = Files.readString(Path.of(file));
        for (int place = 0; place < fromAndTo.length; place += 2) {
            assertThat(text).contains(fromAndTo[place]);
            text = text.replace(fromAndTo[place], fromAndTo[place + 1]);
        }
        return Village.from(Files.writeString(folder.resolve("site.yaml"), text).toString());
    }
}
