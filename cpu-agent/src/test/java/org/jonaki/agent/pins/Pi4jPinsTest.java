package org.jonaki.agent.pins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInput;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jonaki.agent.AgentConfigs;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.PinSet;
import org.junit.jupiter.api.Test;

class Pi4jPinsTest {
    private static final AgentConfig CONFIG = AgentConfigs.of("""
            relays:
              - {category: lighting, pin: 17, feedback: 5}
              - {category: heavy, pin: 22, active_low: true, feedback: {pin: 6, active_low: true}}
            """);

    private final Pi4jPins pins = Pi4jPins.mocked(CONFIG);

    @Test
    void drivesEitherPolarity() {
        pins.write(PinSet.NONE.with(17, true).with(22, true));
        assertThat(List.of(output(17).state(), output(22).state()))
                .containsExactly(DigitalState.HIGH, DigitalState.LOW);

        pins.write(PinSet.NONE);
        assertThat(List.of(output(17).state(), output(22).state()))
                .containsExactly(DigitalState.LOW, DigitalState.HIGH);
    }

    @Test
    void claimsNoOutputUntilItKnowsItsLevelAndThenClaimsItAtThatLevel() {
        assertThat(pins.pi4j.hasIO(Pi4jPins.id(22))).isFalse();

        pins.write(PinSet.NONE.with(17, true));

        assertThat(output(17).config().initialState()).isEqualTo(DigitalState.HIGH);
        assertThat(output(22).config().initialState()).isEqualTo(DigitalState.HIGH);
        assertThat(output(22).address()).isEqualTo(22);
    }

    @Test
    void breaksBeforeItMakesAndLeavesTheRestAlone() {
        pins.write(PinSet.NONE.with(22, true));
        var changes = new ArrayList<Integer>();
        Stream.of(17, 22).forEach(pin -> output(pin).addListener(event -> changes.add(pin)));

        pins.write(PinSet.NONE.with(17, true));
        pins.write(PinSet.NONE.with(17, true));

        assertThat(changes).containsExactly(22, 17);
    }

    @Test
    void readsEitherPolarityAndPullsEachInputToOff() {
        MockDigitalInput high = pins.pi4j.io(Pi4jPins.id(5));
        MockDigitalInput low = pins.pi4j.io(Pi4jPins.id(6));
        assertThat(pins.read()).isEqualTo(PinSet.NONE.with(6, true));

        high.mockState(DigitalState.HIGH);
        low.mockState(DigitalState.HIGH);

        assertThat(pins.read()).isEqualTo(PinSet.NONE.with(5, true));
        assertThat(List.of(high.pull(), low.pull())).containsExactly(PullResistance.PULL_DOWN, PullResistance.PULL_UP);
    }

    @Test
    void isNeverMockedUnasked() {
        assertThatThrownBy(() -> Pi4jPins.onThisPi(CONFIG)).hasMessageContaining("no Raspberry Pi");
        assertThat(pins.areMocked()).isTrue();
    }

    @Test
    void needsAPiForAnInputAloneButNotForNoPinsAtAll() {
        AgentConfig bare = AgentConfigs.of("");

        assertThat(Pi4jPins.onThisPi(bare).read()).isEqualTo(PinSet.NONE);
        assertThatThrownBy(() -> Pi4jPins.onThisPi(AgentConfigs.of("supply_dead: 16\n")))
                .hasMessageContaining("no Raspberry Pi");
    }

    private DigitalOutput output(int pin) {
        return pins.pi4j.io(Pi4jPins.id(pin));
    }
}
