package org.jonaki.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.time.LocalDate;
import java.util.stream.IntStream;
import org.jonaki.billing.BillingDatabase;
import org.jonaki.billing.LossAnalysis;
import org.jonaki.billing.Payments;
import org.jonaki.billing.rating.EnergyReconciliation;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.Premises;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.scenario.Scenario;
import org.jonaki.simulator.scenario.Simulation;
import org.junit.jupiter.api.Test;

/** From the plant's true energy, through meters, agents and MQTT, to the books. */
class BillingTest {
    @Test
    void aMeteredFeederLosesWhatItsLineDoesAndTheGridIsOwedWhatItGave() throws IOException {
        Site site = Hamlet.site("""
                categories: [lighting]
                sources: [{id: mains, kind: grid, max_import_kw: 50, import_price: 10}]
                feeders: [{id: north, length_m: 300, breaker_a: 100}]
                cpus:
                  - {id: plant, sources: [mains], breakers: [north]}
                  - {id: house, count: 2, feeder: north, categories: [lighting]}
                """);
        Scenario scenario = Hamlet.scenario(
                site,
                "start: \"01:00\"\nduration: 6h\nstep: 10s\npeak_load_kw: 20\nevents: [{at: 5h, do: load, amount: 0}]");
        try (Simulation simulation = Simulation.inVirtualTime(scenario.setup())) {
            scenario.events().forEach(simulation::schedule);
            IntStream.range(0, 2_160).forEach(step -> simulation.step());
            SimulatedPlant plant = simulation.rig().plant();
            BillingDatabase books =
                    simulation.rig().billingProbe().orElseThrow().database(site.id());
            LocalDate day = books.terms().day(plant.time());
            double sentWh = 1_000 * plant.line(new Id("north")).sentKwh();
            double usedWh = 1_000
                    * (plant.premises(new Id("house-1")).importKwh()
                            + plant.premises(new Id("house-2")).importKwh());

            EnergyReconciliation north =
                    new LossAnalysis(books, site, day, day).zones().get(1).reconciliation();

            assertThat(sentWh - usedWh).isGreaterThan(100);
            assertThat((double) north.lostWh()).isCloseTo(sentWh - usedWh, within(5.0));
            assertThat(north.finding()).isEqualTo(EnergyReconciliation.Finding.FINE);
            assertThat((double) books.accounts().get(new Id("line-mains")).balanceMinor())
                    .as("a minor unit for each Wh")
                    .isCloseTo(sentWh, withinPercentage(0.5));
        }
    }

    @Test
    void aPrepaidHouseFallsBackToItsLightsByDayAndAPaymentRestoresItWithinSeconds() throws IOException {
        Site site = Hamlet.site("""
                categories: [critical, lighting, fans]
                dispatch: {strategy: load-following}
                sources: [{id: battery, kind: battery, capacity_kwh: 900, max_charge_kw: 90, max_discharge_kw: 90}]
                cpus: [{id: plant, sources: [battery]}, {id: house, categories: [critical, lighting, fans]}]
                tariffs: [{id: ahead, price: 10, prepaid: {grace: 10min}}]
                """);
        var house = new Id("house");
        try (Simulation simulation = Simulation.inVirtualTime(
                Hamlet.scenario(site, "start: \"08:30\"\nduration: 1h\nstep: 1s\npeak_load_kw: 2")
                        .setup())) {
            Premises loads = simulation.rig().plant().premises(house);
            IntStream.range(0, 1_790).forEach(step -> simulation.step());
            assertThat(loads.isFullyServed()).as("before 09:00").isTrue();
            IntStream.range(0, 20).forEach(step -> simulation.step());
            assertThat(site.categoryIds().stream().map(loads::isSwitchedOn)).containsExactly(true, true, false);

            new Payments(
                            simulation.rig().billingProbe().orElseThrow().database(site.id()),
                            simulation.rig().plant().time(),
                            "test")
                    .takePayment(house, "a", 50_000, "");
            IntStream.range(0, 7).forEach(step -> simulation.step());

            assertThat(loads.isFullyServed()).isTrue();
            assertThat(simulation.violations()).isEmpty();
        }
    }
}
