package org.jonaki.simulator.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.agent.device.ProfileLibrary;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.simulator.Hamlet;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.rig.SimulationSetup;
import org.jonaki.simulator.scenario.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The agent's profiles and the simulator's devices were each written from the makers' maps, and must agree. */
class MakeChoicesTest {
    static Stream<String> shipped() {
        return ProfileLibrary.names().stream();
    }

    /** The battery is low, so the controller has to start the genset and load it by limiting the battery. */
    @ParameterizedTest
    @MethodSource("shipped")
    void aVillageRunsOnAnyOfThem(String profile) {
        String device = switch (ProfileLibrary.shipped(profile).roles().get(profile.equals("sunspec") ? 2 : 0)) {
            case BATTERY -> "battery";
            case GENSET -> "genset";
            default -> "mill";
        };
        SimulationSetup setup = Hamlet.scenario(
                        Hamlet.SITE,
                        "start: \"19:00\"\nduration: 1h\npeak_load_kw: 15\nbattery_soc: 0.205\ndevices: {%s: %s}"
                                .formatted(device, profile))
                .setup();

        try (Simulation simulation = Simulation.inVirtualTime(setup)) {
            IntStream.range(0, 1_500).forEach(step -> simulation.step());

            SimulatedPlant plant = simulation.rig().plant();
            ControlSnapshot snapshot = simulation.rig().snapshot().orElseThrow();
            Report mill = snapshot.cpus().get(2).report().orElseThrow();
            assertThat(Hamlet.genset(plant).kw()).isBetween(20.0, 30.0);
            assertThat(snapshot.power().gensetKw().orElseThrow())
                    .isCloseTo(Hamlet.genset(plant).kw(), within(1.5));
            assertThat(snapshot.power().batteryKw().orElseThrow())
                    .isCloseTo(Hamlet.battery(plant).kw(), within(1.5));
            assertThat(snapshot.power().batterySoc().orElseThrow())
                    .isCloseTo(Hamlet.battery(plant).soc(), within(0.01));
            assertThat(snapshot.cpus().get(2).loadKw().orElseThrow())
                    .isCloseTo(plant.premises(mill.cpu()).kw(), within(0.1));
            assertThat(mill.meter().valid(Quantity.FREQUENCY_HZ).orElseThrow())
                    .isCloseTo(plant.mainBus().frequencyHz(), within(0.1));
            assertThat(mill.meter().valid(Quantity.IMPORT_WH).orElseThrow())
                    .isCloseTo(1000 * plant.premises(mill.cpu()).importKwh(), within(110.0));
            assertThat(snapshot.cpus())
                    .allMatch(cpu -> cpu.report().orElseThrow().local().alarms().isEmpty());
            assertThat(simulation.violations()).isEmpty();
        }
    }

    @Test
    void aMakeThatDoesNotFitIsRefusedWithItsLine() {
        assertThatThrownBy(() -> Hamlet.scenario(Hamlet.SITE, "duration: 1h\ndevices: {genset: sunspec}"))
                .hasMessageContainingAll("scenario.yaml:5", "comap-intelilite4");
    }
}
