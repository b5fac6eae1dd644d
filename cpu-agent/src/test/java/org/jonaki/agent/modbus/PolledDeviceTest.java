package org.jonaki.agent.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.config.Endpoint;
import org.jonaki.agent.device.FakeRegisters;
import org.jonaki.agent.device.Profile;
import org.jonaki.agent.device.Role;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.time.Moment;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PolledDeviceTest {
    private static final Id ROOF = new Id("roof");

    private FakeRegisters inverter;
    private PolledDevice polled;

    @BeforeEach
    void wire() throws IOException {
        inverter = FakeRegisters.dump("sma-sunnyboy36-day");
        polled = new PolledDevice(
                new Device(ROOF, Role.PV, Profile.SUNSPEC, Endpoint.parse("127.0.0.1"), 126, 4), inverter);
    }

    @Test
    void liftsALeftOverLimitOnceAndThenLeavesTheDeviceAlone() {
        pollEachSecond(0, 100);

        assertThat(inverter.writes).containsExactly("40348=[10000]");
    }

    @Test
    void repeatsALimitBeforeItsRevertTimerEnds() {
        polled.want(List.of(new Order.Limit(new Id("other"), 0), new Order.Limit(ROOF, 1_000)));

        pollEachSecond(0, 59);

        assertThat(inverter.writes).hasSize(4).containsOnly("40348=[2500]");
    }

    @Test
    void goesOnReadingADeviceThatCannotBeCommanded() {
        inverter.without(40_348);

        pollEachSecond(0, 5);

        assertThat(polled.observation().heard()).isEqualTo(new Moment(5_000));
    }

    @Test
    void keepsTheLastAnswerOfADeviceThatFallsSilentAndFindsItAgain() {
        pollEachSecond(0, 1);
        inverter.without(40_190);
        pollEachSecond(2, 9);
        assertThat(polled.observation().heard()).isEqualTo(new Moment(1_000));

        inverter.hold(40_190, 0);
        pollEachSecond(10, 12);
        assertThat(polled.observation().heard()).isEqualTo(new Moment(12_000));
    }

    private void pollEachSecond(int from, int to) {
        IntStream.rangeClosed(from, to).forEach(second -> polled.poll(new Moment(second * 1_000L)));
    }
}
