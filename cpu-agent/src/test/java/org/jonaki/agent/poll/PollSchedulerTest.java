package org.jonaki.agent.poll;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.agent.AgentConfigs;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.FakeBus;
import org.jonaki.agent.device.RegisterBus;
import org.jonaki.agent.profile.RegisterTable;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.time.NetworkTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A line in virtual time, on which each request takes 20 ms and a silent unit its whole time-out. */
class PollSchedulerTest implements RegisterBus {
    private static final Id ROOF = new Id("roof");

    private final Map<Integer, FakeBus> units = new HashMap<>();
    private final Map<Integer, Integer> polls = new HashMap<>();
    private final List<Integer> order = new ArrayList<>();
    private Duration eachRequest = ofMillis(20);
    private NetworkTime now = NetworkTime.ZERO;
    private List<PolledDevice> devices;
    private PollScheduler scheduler;

    @BeforeEach
    void wire() throws IOException {
        AgentConfig config = AgentConfigs.of("""
                meter: {profile: eastron-sdm230, LINE, unit: 1}
                sources:
                  - {id: roof, kind: pv, profile: sunspec, LINE, unit: 2, rated_kw: 4}
                  - {id: shed, kind: pv, profile: eastron-sdm230, LINE, unit: 3, rated_kw: 4}
                  - {id: barn, kind: pv, profile: eastron-sdm230, LINE, unit: 4, rated_kw: 4}
                """);
        units.putAll(Map.of(
                1,
                FakeBus.eastron(230, 1),
                2,
                FakeBus.dump("sma-sunnyboy36-day"),
                3,
                FakeBus.eastron(230, 3),
                4,
                FakeBus.eastron(230, 4)));
        devices = config.devices().stream()
                .map(device -> new PolledDevice(device, this))
                .toList();
        scheduler = new PollScheduler(devices, () -> now, () -> {});
    }

    @Test
    void theOthersKeepTheirRateWhileTwoDevicesAreUnplugged() {
        pollsIn(ofSeconds(2));
        assertThat(pollsIn(ofMinutes(5))).containsEntry(1, 1_500).containsEntry(2, 300);

        units.remove(3);
        units.remove(4);
        Map<Integer, Integer> without = pollsIn(ofMinutes(5));

        assertThat(without.get(1)).isGreaterThan(1_350);
        assertThat(without.get(2)).isGreaterThan(270);
    }

    @Test
    void findsADeviceAgainWithinSecondsOfItsReturn() {
        FakeBus shed = units.remove(3);
        pollsIn(ofHours(1));
        units.put(3, shed);

        assertThat(pollsIn(ofSeconds(11))).containsKey(3);
    }

    @Test
    void onASlowLineTheMeterComesBetweenAnyTwoOtherDevicesAndNoneStarves() {
        pollsIn(ofSeconds(2));
        eachRequest = ofMillis(200);

        Map<Integer, Integer> slow = pollsIn(ofMinutes(1));

        assertThat(slow.get(1)).isGreaterThanOrEqualTo(slow.get(2) + slow.get(3) + slow.get(4));
        assertThat(List.of(slow.get(2), slow.get(3), slow.get(4))).allMatch(count -> count >= 25);
    }

    @Test
    void liftsALeftOverLimitOnceAndThenLeavesTheDeviceAlone() {
        pollsIn(ofSeconds(100));

        assertThat(units.get(2).writes).containsExactly("40348=[10000]");
    }

    @Test
    void writesAnOrderBeforeAnyReadAndRepeatsItBeforeItsRevertTimerEnds() {
        pollsIn(ofSeconds(5));
        devices.forEach(
                device -> device.setOrders(List.of(new Order.Limit(new Id("other"), 0), new Order.Limit(ROOF, 1_000))));

        pollsIn(ofSeconds(59));

        assertThat(order).startsWith(2);
        assertThat(units.get(2).writes)
                .containsExactly("40348=[10000]", "40348=[2500]", "40348=[2500]", "40348=[2500]", "40348=[2500]");
    }

    @Test
    void goesOnReadingADeviceThatCannotBeCommanded() {
        units.get(2).without(40_343 + 23);
        devices.forEach(device -> device.setOrders(List.of(new Order.Limit(ROOF, 1_000))));

        assertThat(pollsIn(ofSeconds(10)).get(2)).isGreaterThanOrEqualTo(9);
        assertThat(units.get(2).writes).isEmpty();
    }

    private Map<Integer, Integer> pollsIn(Duration time) {
        polls.clear();
        order.clear();
        for (NetworkTime end = now.plus(time); now.isBefore(end); ) {
            NetworkTime next = now.plus(ofMillis(200));
            scheduler.pollOnce();
            now = now.isBefore(next) ? next : now;
        }
        return Map.copyOf(polls);
    }

    @Override
    public int[] read(Unit unit, RegisterTable table, int address, int count) throws DeviceException {
        order.add(unit.id());
        if (!units.containsKey(unit.id())) {
            now = now.plus(unit.timeout());
            throw new DeviceException(DeviceException.Kind.NO_ANSWER, "silent");
        }
        now = now.plus(eachRequest);
        polls.merge(unit.id(), address == 0 || address == 40_185 ? 1 : 0, Integer::sum);
        return units.get(unit.id()).read(unit, table, address, count);
    }

    @Override
    public void write(Unit unit, RegisterTable table, int address, int... words) {
        units.get(unit.id()).write(unit, table, address, words);
    }
}
