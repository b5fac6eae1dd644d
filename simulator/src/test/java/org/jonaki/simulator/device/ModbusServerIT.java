package org.jonaki.simulator.device;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.stream.Stream;
import org.jonaki.agent.commissioning.BusScan;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.config.HostPort;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.ProfileLibrary;
import org.jonaki.agent.modbus.ModbusBus;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.input.Spelling;
import org.jonaki.simulator.Hamlet;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The agent's scan must recognise each emulated make. */
class ModbusServerIT {
    static Stream<String> shipped() {
        return ProfileLibrary.names().stream();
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
                            ModbusBus::new, ProfileLibrary.inScanOrder(), List.of(unit), ofSeconds(5))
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
}
