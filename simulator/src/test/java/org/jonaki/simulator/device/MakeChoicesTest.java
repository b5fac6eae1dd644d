package org.jonaki.simulator.device;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.agent.commissioning.BusScan;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.config.HostPort;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.ProfileLibrary;
import org.jonaki.agent.modbus.ModbusBus;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.input.Spelling;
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

    @ParameterizedTest
    @MethodSource("shipped")
    void aScanOverRealSocketsNamesEachAmongThoseThatFit(String profile) throws DeviceException {
        DeviceRole role = ProfileLibrary.shipped(profile).roles().get(0);
        String device = role == DeviceRole.METER ? "plant" : Spelling.word(role);
        SimulatedPlant plant = Hamlet.plant(10, 0);
        Hamlet.genset(plant).requestRun(true);
        plant.advance(ofMinutes(1));
        var hardware = new EmulatedHardware(plant, MakeChoices.DEFAULT.with(Hamlet.SITE, device, profile));
        int unit = List.of("plant", "array", "battery", "genset").indexOf(device) + 1;

        try (ModbusServer gateway = ModbusServer.overTcp(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                hardware,
                Hamlet.SITE.cpus().get(0))) {
            BusScan.FoundDevice find = new BusScan(
                            ModbusBus::new,
                            shipped().map(ProfileLibrary::shipped).toList(),
                            List.of(unit),
                            ofSeconds(5))
                    .run(List.of(new BusAddress.Tcp(new HostPort("127.0.0.1", gateway.port()), false)), address -> {})
                    .devices()
                    .get(0);

            DeviceProfile expected = ProfileLibrary.withRegisters(ProfileLibrary.shipped(profile));
            assertThat(Stream.concat(Stream.of(find.profile()), find.otherProfiles().stream()))
                    .contains(expected);
            assertThat(find.profile().maps())
                    .as("the first is right, or has the same registers")
                    .isEqualTo(expected.maps());
        }
    }

    @Test
    void aMakeThatDoesNotFitIsRefusedWithItsLine() {
        assertThatThrownBy(() -> Hamlet.scenario(Hamlet.SITE, "duration: 1h\ndevices: {genset: sunspec}"))
                .hasMessageContainingAll("scenario.yaml:5", "comap-intelilite4");
    }
}
