package org.jonaki.agent.technician;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.agent.Configs;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.device.Bus;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.FakeBus;
import org.jonaki.agent.device.Profiles;
import org.jonaki.agent.profile.Profile;
import org.jonaki.agent.profile.Role;
import org.jonaki.agent.profile.Table;
import org.junit.jupiter.api.Test;

class ScanTest {
    private static final List<Profile> PROFILES =
            Profiles.SHIPPED.stream().map(Profiles::shipped).toList();

    private final Map<Integer, FakeBus> units = new HashMap<>();

    @Test
    void findsTheSpeedTheUnitsAndTheProfilesAndWritesNothing() throws Exception {
        units.put(1, FakeBus.dump("eastron-sdm230"));
        units.put(2, new FakeBus().input(0, 0x08D1, 0x6C, 0, 0xF4, 0, 0x26, 0, 0x1F4, 0x64, 0));
        units.put(7, new FakeBus());
        units.put(126, FakeBus.dump("sma-sunnyboy36-night"));

        Scan.Result result = scan();

        assertThat(result.finds())
                .extracting(find -> find.unit() + " " + find.profile() + " " + find.alike())
                .containsExactly("1 eastron-sdm230 [eastron-sdm120]", "2 pzem-004t [pzem-016]", "126 sunspec []");
        assertThat(result.strangers()).containsExactly(7);
        assertThat(units.values()).allMatch(unit -> unit.writes.isEmpty());
        AgentConfig pasted = Configs.of(Snippet.of(result).replace("FILL-IN", "3.68"));
        assertThat(pasted.devices()).extracting(Device::role).containsExactly(Role.METER, Role.PV);
        assertThat(pasted.devices())
                .extracting(Device::address)
                .containsOnly(new BusAddress.Serial("/dev/ttyUSB0", 19_200, "8N1"));
    }

    @Test
    void listsADeviceThatAnswersToEveryUnitIdOnce() throws Exception {
        Scan.usualUnits(PROFILES).forEach(unit -> units.put(unit, FakeBus.eastron(230, 100)));

        assertThat(scan().finds()).hasSize(1);
    }

    private Scan.Result scan() throws DeviceException {
        List<BusAddress> speeds = Scan.BAUDS.stream()
                .<BusAddress>map(baud -> new BusAddress.Serial("/dev/ttyUSB0", baud, "8N1"))
                .toList();
        return new Scan(this::line, PROFILES, Scan.usualUnits(PROFILES), ofMillis(200)).run(speeds, address -> {});
    }

    private Bus line(BusAddress address) {
        return new Bus() {
            @Override
            public int[] read(Unit unit, Table table, int first, int count) throws DeviceException {
                if (((BusAddress.Serial) address).baud() != 19_200 || !units.containsKey(unit.id())) {
                    throw new DeviceException(DeviceException.Kind.NO_ANSWER, "silent");
                }
                return units.get(unit.id()).read(unit, table, first, count);
            }

            @Override
            public void write(Unit unit, Table table, int first, int... words) {
                units.get(unit.id()).write(unit, table, first, words);
            }
        };
    }
}
