package org.jonaki.agent.commissioning;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.agent.AgentConfigs;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.FakeBus;
import org.jonaki.agent.device.ProfileLibrary;
import org.jonaki.agent.device.RegisterBus;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.agent.profile.RegisterTable;
import org.junit.jupiter.api.Test;

class BusScanTest {
    private static final List<DeviceProfile> PROFILES = ProfileLibrary.inScanOrder();

    private final Map<Integer, FakeBus> units = new HashMap<>();

    @Test
    void findsTheSpeedTheUnitsAndTheProfilesAndWritesNothing() throws Exception {
        units.put(1, FakeBus.dump("eastron-sdm230"));
        units.put(2, new FakeBus().input(0, 0x08D1, 0x6C, 0, 0xF4, 0, 0x26, 0, 0x1F4, 0x64, 0));
        units.put(7, new FakeBus());
        units.put(126, FakeBus.dump("sma-sunnyboy36-night"));

        BusScan.Result result = scan();

        assertThat(result.devices())
                .extracting(find -> find.unit() + " " + find.profile() + " " + find.otherProfiles())
                .containsExactly("1 eastron-sdm230 [eastron-sdm120]", "2 pzem-004t [pzem-016]", "126 sunspec []");
        assertThat(result.unknownUnits()).containsExactly(7);
        assertThat(units.values()).allMatch(unit -> unit.writes.isEmpty());
        AgentConfig pasted = AgentConfigs.of(AgentFileSnippet.of(result).replace("FILL-IN", "3.68"));
        assertThat(pasted.devices()).extracting(DeviceConfig::role).containsExactly(DeviceRole.METER, DeviceRole.PV);
        assertThat(pasted.devices())
                .extracting(DeviceConfig::address)
                .containsOnly(new BusAddress.Serial("/dev/ttyUSB0", 19_200, "8N1"));
    }

    @Test
    void listsADeviceThatAnswersToEveryUnitIdOnce() throws Exception {
        BusScan.commonUnits(PROFILES).forEach(unit -> units.put(unit, FakeBus.eastron(230, 100)));

        assertThat(scan().devices()).hasSize(1);
    }

    private BusScan.Result scan() throws DeviceException {
        List<BusAddress> speeds = BusScan.BAUDS.stream()
                .<BusAddress>map(baud -> new BusAddress.Serial("/dev/ttyUSB0", baud, "8N1"))
                .toList();
        return new BusScan(this::line, PROFILES, BusScan.commonUnits(PROFILES), ofMillis(200))
                .run(speeds, address -> {});
    }

    private RegisterBus line(BusAddress address) {
        return new RegisterBus() {
            @Override
            public int[] read(Unit unit, RegisterTable table, int first, int count) throws DeviceException {
                if (((BusAddress.Serial) address).baud() != 19_200 || !units.containsKey(unit.id())) {
                    throw new DeviceException(DeviceException.Kind.NO_ANSWER, "silent");
                }
                return units.get(unit.id()).read(unit, table, first, count);
            }

            @Override
            public void write(Unit unit, RegisterTable table, int first, int... words) {
                units.get(unit.id()).write(unit, table, first, words);
            }
        };
    }
}
